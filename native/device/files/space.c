// Free space, and what things cost on LittleFS. A write that runs out of room there takes with it all that was written
// since the last sync, so the device refuses such a write before it starts, on the chip and on what stands in for it.
#include "internal.h"

#define BLOCK 4096
// A block also holds pointers to those before it, two on average.
#define DATA_IN_BLOCK (BLOCK - 8)
// A folder is a pair of blocks, which are copies of each other and split when half full. Names lie there, and so do the
// smallest files.
#define FOLDER_COST (2 * BLOCK)
#define ENTRY_COST 512
#define MAX_INLINE_SIZE 512
#define INLINE_FACTOR 6
// Never given out: a block to rewrite the end of a file in, and a pair to split a folder into.
#define RESERVE (BLOCK + FOLDER_COST)

static int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t data_cost(uint32_t size) {
  if (size <= MAX_INLINE_SIZE) return size * INLINE_FACTOR;
  return ((int64_t)((size - 1) / DATA_IN_BLOCK) + 1) * BLOCK;
}

static uint32_t largest_new_file(int64_t room) {
  if (room < ENTRY_COST) return 0;
  uint32_t for_data = (uint32_t)(room - ENTRY_COST);
  return for_data >= BLOCK ? for_data / BLOCK * DATA_IN_BLOCK
                           : (uint32_t)least(for_data / INLINE_FACTOR, MAX_INLINE_SIZE);
}

static void add_cost(void *total, const char *path, const CsFileInfo *info) {
  (void)path;
  *(int64_t *)total += ENTRY_COST + (info->kind == CS_KIND_FOLDER ? FOLDER_COST : data_cost(info->size));
}

// `*room` includes the reserve.
static int32_t measure(CsMount *mount, CsFileSpace *space, int64_t *room) {
  CS_RETURN_ERROR(cs_sync_open_files(mount));
  CS_RETURN_ERROR(CS_ON_MEDIUM(mount, space, space));
  *room = space->free;
  if (space->free == CS_SPACE_UNKNOWN) {
    int64_t used = FOLDER_COST;
    CS_RETURN_ERROR(cs_walk_folder(mount, "", add_cost, &used));
    *room = space->size - used;
  }
  // The costs here are estimates, so the medium is measured again when they add up to a third of what is left.
  mount->surely_free = (*room - RESERVE) / 3;
  space->free = largest_new_file(*room - RESERVE);
  return 0;
}

int32_t cs_files_space(const char *path, CsFileSpace *space) {
  CS_LOCK_FILES();
  CsPlace place;
  CS_RETURN_ERROR(cs_find_path(path, &place));
  *space = (CsFileSpace){0};
  if (!place.mount) return 0;
  int64_t room;
  return place.mount->medium->is_copy_on_write ? measure(place.mount, space, &room)
                                               : CS_ON_MEDIUM(place.mount, space, space);
}

// Takes `cost`, provided that the medium has `least_room`.
static int32_t take(CsMount *mount, int64_t cost, int64_t least_room) {
  if (cost > mount->surely_free) {
    CsFileSpace space;
    int64_t room;
    CS_RETURN_ERROR(measure(mount, &space, &room));
    if (room < least_room) return CS_ENOSPC;
  }
  mount->surely_free -= cost;
  return 0;
}

// `copied` is what is written again beside its old version. A block of that comes from the reserve, so that a full
// medium still lets a small file be replaced.
static int32_t claim(CsMount *mount, int64_t growth, int64_t copied) {
  int64_t lasting = growth + copied - least(copied, BLOCK);
  return take(mount, growth + copied, lasting > 0 ? RESERVE + lasting : least(copied, BLOCK));
}

int32_t cs_claim_new_name(CsMount *mount) {
  return mount->medium->is_copy_on_write ? take(mount, ENTRY_COST, FOLDER_COST) : 0;
}

int32_t cs_claim_folder(CsMount *mount) {
  return mount->medium->is_copy_on_write ? claim(mount, ENTRY_COST + FOLDER_COST, 0) : 0;
}

int32_t cs_claim_file(const CsPlace *place, uint32_t size) {
  if (!place->mount->medium->is_copy_on_write) return 0;
  if (place->info.kind == CS_KIND_NONE) return claim(place->mount, ENTRY_COST + data_cost(size), 0);
  int64_t copied = least(data_cost(size), data_cost(place->info.size));
  return claim(place->mount, data_cost(size) - copied, copied);
}

int32_t cs_claim_change(const CsOpenFile *file, uint32_t position, uint32_t size) {
  CsMount *mount = file->mount;
  if (!mount->medium->is_copy_on_write) return 0;
  int64_t growth = data_cost(size) - data_cost(file->size);
  // A write that carries on from the one before has its copy under way.
  if (file->is_dirty && growth <= mount->surely_free) return take(mount, growth, 0);
  int64_t kept = (int64_t)((uint32_t)least(position, file->size) / DATA_IN_BLOCK) * BLOCK;
  return claim(mount, growth, data_cost(file->size) - kept);
}

// The medium of memory files: a tree of nodes, outside any VM's heap. A file's bytes lie in small chunks of one size,
// so that growing copies none of them and needs no large free block.
#include <string.h>

#include "internal.h"
#include "port.h"

#define CHUNK_SIZE 256u
// What a node takes from the memory that all mounts share. It is no sizeof, so that every port fills up alike.
#define NODE_COST 128u

typedef struct Node {
  struct Node *parent, *children, *next;
  // As many as `size` needs, in a table whose capacity is a power of two. What lies past `size` is zeros.
  uint8_t **chunks;
  CsFileInfo info;
  char name[CS_FILE_NAME_SIZE];
} Node;

struct CsMemoryFiles {
  Node root;
  uint32_t entries, max_entries, bytes, max_bytes;
};

static uint32_t memory_in_use;

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }
static uint32_t memory_left(void) { return cs_port_files_memory() - memory_in_use; }
static void touch(Node *node) { node->info.modified = (uint32_t)(cs_port_wall_clock() / 1000); }

// --- Contents

static uint32_t chunk_count(uint32_t size) { return size / CHUNK_SIZE + (size % CHUNK_SIZE != 0); }

static uint32_t table_capacity(uint32_t count) {
  uint32_t capacity = count > 0;
  while (capacity < count) capacity *= 2;
  return capacity;
}

// False, with the table as it was, if there is no memory.
static bool fit_table(Node *node, uint32_t old_count, uint32_t count) {
  if (table_capacity(count) == table_capacity(old_count)) return true;
  uint8_t **table = NULL;
  if (count > 0 && !(table = cs_port_files_allocate(table_capacity(count) * sizeof *table))) return false;
  if (table && node->chunks) memcpy(table, node->chunks, least(count, old_count) * sizeof *table);
  if (node->chunks) cs_port_files_free(node->chunks);
  node->chunks = table;
  return true;
}

static void drop_chunks(Node *node, uint32_t old_count, uint32_t count) {
  for (uint32_t i = count; i < old_count; i++) cs_port_files_free(node->chunks[i]);
  memory_in_use -= (old_count - count) * CHUNK_SIZE;
}

static bool add_chunks(Node *node, uint32_t old_count, uint32_t count) {
  if (count - old_count > memory_left() / CHUNK_SIZE || !fit_table(node, old_count, count)) return false;
  for (uint32_t i = old_count; i < count; i++) {
    node->chunks[i] = cs_port_files_allocate(CHUNK_SIZE);
    if (!node->chunks[i]) {
      drop_chunks(node, i, old_count);
      fit_table(node, count, old_count);
      return false;
    }
    memset(node->chunks[i], 0, CHUNK_SIZE);
    memory_in_use += CHUNK_SIZE;
  }
  return true;
}

static int32_t resize(CsMemoryFiles *files, Node *node, uint32_t size) {
  uint32_t old_size = node->info.size, old_count = chunk_count(old_size), count = chunk_count(size);
  if (size > old_size) {
    if (size - old_size > files->max_bytes - files->bytes || !add_chunks(node, old_count, count)) return CS_ENOSPC;
  } else {
    drop_chunks(node, old_count, count);
    fit_table(node, old_count, count);
    uint32_t used = size % CHUNK_SIZE;
    if (used) memset(node->chunks[count - 1] + used, 0, CHUNK_SIZE - used);
  }
  files->bytes += size - old_size;
  node->info.size = size;
  touch(node);
  return 0;
}

// Gives where `position` lies, and how many of `size` bytes follow it in that chunk.
static uint8_t *piece_at(const Node *node, uint32_t position, uint32_t size, uint32_t *piece_size) {
  *piece_size = least(size, CHUNK_SIZE - position % CHUNK_SIZE);
  return node->chunks[position / CHUNK_SIZE] + position % CHUNK_SIZE;
}

static int32_t memory_read(void *files, intptr_t file, uint32_t position, uint8_t *bytes, uint32_t size) {
  (void)files;
  for (uint32_t done = 0, count; done < size; done += count) {
    const uint8_t *piece = piece_at((Node *)file, position + done, size - done, &count);
    memcpy(bytes + done, piece, count);
  }
  return 0;
}

static int32_t memory_write(void *files, intptr_t file, uint32_t position, const uint8_t *bytes, uint32_t size) {
  Node *node = (Node *)file;
  if (position + size > node->info.size)
    CS_RETURN_ERROR(resize(files, node, position + size));
  else
    touch(node);
  for (uint32_t done = 0, count; done < size; done += count) {
    uint8_t *piece = piece_at(node, position + done, size - done, &count);
    memcpy(piece, bytes + done, count);
  }
  return 0;
}

static int32_t memory_truncate(void *files, intptr_t file, uint32_t size) { return resize(files, (Node *)file, size); }

// --- The tree

// Follows a path up to `end`. NULL if it leads nowhere.
static Node *follow(CsMemoryFiles *files, const char *path, const char *end) {
  Node *node = &files->root;
  while (node && path < end) {
    size_t size = strcspn(++path, "/");
    node = node->children;
    while (node && !(strncmp(node->name, path, size) == 0 && node->name[size] == 0)) node = node->next;
    path += size;
  }
  return node;
}

static Node *find(CsMemoryFiles *files, const char *path) { return follow(files, path, path + strlen(path)); }

static void attach(CsMemoryFiles *files, Node *node, const char *path) {
  const char *last_slash = strrchr(path, '/');
  strcpy(node->name, last_slash + 1);
  node->parent = follow(files, path, last_slash);
  node->next = node->parent->children;
  node->parent->children = node;
}

static void detach(Node *node) {
  Node **link = &node->parent->children;
  while (*link != node) link = &(*link)->next;
  *link = node->next;
}

static int32_t create(CsMemoryFiles *files, const char *path, CsFileKind kind, Node **result) {
  if (files->entries >= files->max_entries) return CS_EMFILE;
  Node *node = memory_left() >= NODE_COST ? cs_port_files_allocate(sizeof *node) : NULL;
  if (!node) return CS_ENOSPC;
  *node = (Node){.info.kind = kind};
  touch(node);
  attach(files, node, path);
  files->entries++;
  memory_in_use += NODE_COST;
  *result = node;
  return 0;
}

static void destroy(CsMemoryFiles *files, Node *node) {
  resize(files, node, 0);
  detach(node);
  // There is still a table if the file once failed to grow, and then to give it back.
  if (node->chunks) cs_port_files_free(node->chunks);
  cs_port_files_free(node);
  files->entries--;
  memory_in_use -= NODE_COST;
}

static int32_t memory_stat(void *files, const char *path, CsFileInfo *info) {
  const Node *node = find(files, path);
  if (node) *info = node->info;
  return node ? 0 : CS_ENOENT;
}

static int32_t memory_list(void *files, const char *path, uint32_t index, char name[CS_FILE_NAME_SIZE]) {
  const Node *node = find(files, path)->children;
  for (; node && index > 0; index--) node = node->next;
  if (node) strcpy(name, node->name);
  return node ? 0 : CS_ENOENT;
}

static int32_t memory_make_folder(void *files, const char *path) {
  Node *node;
  return create(files, path, CS_KIND_FOLDER, &node);
}

static int32_t memory_remove(void *files, const char *path, CsFileKind kind) {
  (void)kind;
  destroy(files, find(files, path));
  return 0;
}

static int32_t memory_rename(void *files, const char *from, const char *to) {
  Node *node = find(files, from), *replaced = find(files, to);
  if (replaced) destroy(files, replaced);
  detach(node);
  attach(files, node, to);
  return 0;
}

static int32_t memory_open(void *files, const char *path, CsFileAccess access, intptr_t *file) {
  Node *node = find(files, path);
  if (!node)
    CS_RETURN_ERROR(create(files, path, CS_KIND_FILE, &node));
  else if (access == CS_ACCESS_CREATE)
    resize(files, node, 0);
  *file = (intptr_t)node;
  return 0;
}

// In place, so that it needs no room for two versions. Nothing can fail once the file has its new size.
static int32_t memory_replace(void *files, const char *path, const uint8_t *bytes, uint32_t size) {
  Node *node = find(files, path);
  bool is_new = !node;
  if (is_new) CS_RETURN_ERROR(create(files, path, CS_KIND_FILE, &node));
  int32_t error = resize(files, node, size);
  if (error && is_new) destroy(files, node);
  return error ? error : memory_write(files, (intptr_t)node, 0, bytes, size);
}

static int32_t memory_space(void *context, CsFileSpace *space) {
  const CsMemoryFiles *files = context;
  uint32_t shared = (memory_left() - least(memory_left(), NODE_COST)) / CHUNK_SIZE * CHUNK_SIZE;
  *space = (CsFileSpace){
      .size = files->max_bytes,
      .free = least(files->max_bytes - files->bytes, shared),
      .entries = files->max_entries,
      .free_entries = files->max_entries - files->entries,
  };
  return 0;
}

static int32_t do_nothing(void *files, intptr_t file) {
  (void)files, (void)file;
  return 0;
}

const CsMedium cs_memory_medium = {
    .stat = memory_stat,
    .list = memory_list,
    .make_folder = memory_make_folder,
    .remove = memory_remove,
    .rename = memory_rename,
    .space = memory_space,
    .open = memory_open,
    .close = do_nothing,
    .read = memory_read,
    .write = memory_write,
    .truncate = memory_truncate,
    .sync = do_nothing,
    .replace = memory_replace,
};

// --- Mounts

CsMemoryFiles *cs_memory_files_new(void) {
  CsMemoryFiles *files = cs_port_files_allocate(sizeof *files);
  if (files) *files = (CsMemoryFiles){.root.info.kind = CS_KIND_FOLDER};
  return files;
}

void cs_memory_files_free(CsMemoryFiles *files) {
  while (files->root.children) {
    Node *leaf = files->root.children;
    while (leaf->children) leaf = leaf->children;
    destroy(files, leaf);
  }
  cs_port_files_free(files);
}

int32_t cs_memory_files_limit(CsMemoryFiles *files, uint32_t max_entries, uint32_t max_bytes) {
  if (files->entries > max_entries) return CS_EMFILE;
  if (files->bytes > max_bytes) return CS_ENOSPC;
  files->max_entries = max_entries;
  files->max_bytes = max_bytes;
  return 0;
}

bool cs_memory_files_are_empty(const CsMemoryFiles *files) { return files->entries == 0; }

// Memory for the files. The C library's malloc needs a newer linker than the installed clang may have, and these few
// sizes need no more than a free list for each power of two.
#include <stddef.h>

#include "port_files.h"

#define PAGE_SIZE 65536u
#define LEAST_POWER 4

// It lies before the block's bytes.
typedef union Header {
  union Header *next_free;
  uint64_t power;
} Header;

static Header *free_blocks[32];

static void add_free_block(Header *block, uint32_t power) {
  block->next_free = free_blocks[power];
  free_blocks[power] = block;
}

void *cs_port_files_allocate(uint32_t size) {
  uint32_t power = LEAST_POWER;
  while (1u << power < size + sizeof(Header)) power++;
  if (!free_blocks[power]) {
    uint32_t block_size = 1u << power, pages = (block_size + PAGE_SIZE - 1) / PAGE_SIZE;
    size_t page = __builtin_wasm_memory_grow(0, pages);
    if (page == SIZE_MAX) return NULL;
    for (uint32_t offset = 0; offset < pages * PAGE_SIZE; offset += block_size)
      add_free_block((Header *)(page * PAGE_SIZE + offset), power);
  }
  Header *block = free_blocks[power];
  free_blocks[power] = block->next_free;
  block->power = power;
  return block + 1;
}

void cs_port_files_free(void *memory) {
  Header *block = (Header *)memory - 1;
  add_free_block(block, (uint32_t)block->power);
}

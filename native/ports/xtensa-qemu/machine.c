#include "machine.h"

#include <string.h>

#define MAX_TEXT_SIZE (512u << 10)
#define TIMER_INTERRUPT 6
#define UNUSED_STACK 0xa5

enum { SIMCALL_EXIT = 1, SIMCALL_READ = 3, SIMCALL_WRITE = 4 };

// Shared with start.S and memory.ld.
int32_t simcall(uint32_t call, uint32_t first, const void *second, uint32_t third);
extern const uint8_t text_start[], text_end[];
_Alignas(16) uint8_t stack[STACK_SIZE];
// One counter for each byte of code.
uint32_t samples[MAX_TEXT_SIZE];

static bool transfer(uint32_t call, uint32_t descriptor, const uint8_t *bytes, uint32_t size) {
  for (uint32_t done = 0; done < size;) {
    int32_t count = simcall(call, descriptor, bytes + done, size - done);
    if (count <= 0) return false;
    done += (uint32_t)count;
  }
  return true;
}

bool machine_read(uint32_t descriptor, void *bytes, uint32_t size) {
  return transfer(SIMCALL_READ, descriptor, bytes, size);
}

bool machine_write(uint32_t descriptor, const void *bytes, uint32_t size) {
  return transfer(SIMCALL_WRITE, descriptor, bytes, size);
}

void machine_exit(int32_t code) {
  for (;;) simcall(SIMCALL_EXIT, (uint32_t)code, NULL, 0);
}

// Called by start.S. The cause is the core's EXCCAUSE: 9 is an unaligned access.
void fault(uint32_t cause, uint32_t instruction, uint32_t address) {
  char text[] = "Xtensa exception ........ at ........, address ........\n";
  char *next = text;
  const uint32_t words[] = {cause, instruction, address};
  for (int word = 0; word < 3; word++) {
    next = strchr(next, '.');
    for (int shift = 28; shift >= 0; shift -= 4) *next++ = "0123456789abcdef"[words[word] >> shift & 15];
  }
  machine_write(2, text, sizeof text - 1);
  machine_exit(1);
}

uint32_t machine_ticks(void) {
  uint32_t count;
  __asm__ volatile("rsr %0, ccount" : "=a"(count) : : "memory");
  return count;
}

void machine_set_sampling(bool enabled) {
  uint32_t next_sample = machine_ticks() + SAMPLE_TICKS, interrupts = (uint32_t)enabled << TIMER_INTERRUPT;
  __asm__ volatile("wsr %0, ccompare0; wsr %1, intenable; rsync" : : "a"(next_sample), "a"(interrupts) : "memory");
}

void machine_take_samples(void (*visit)(uint32_t address, uint32_t count)) {
  for (uint32_t offset = 0; offset < (uint32_t)(text_end - text_start); offset++) {
    if (samples[offset] > 0) visit((uint32_t)text_start + offset, samples[offset]);
    samples[offset] = 0;
  }
}

// All but the top, where the callers' own frames are.
void machine_mark_stack(void) { memset(stack, UNUSED_STACK, STACK_SIZE - 256); }

uint32_t machine_stack_used(void) {
  uint32_t unused = 0;
  while (unused < STACK_SIZE && stack[unused] == UNUSED_STACK) unused++;
  return STACK_SIZE - unused;
}

// QEMU's Xtensa machine, for the C and the assembly.
#pragma once

#define STACK_SIZE 0x10000
// A tick is 25 instructions. A prime keeps the samples from falling into step with a loop.
#define SAMPLE_TICKS 101

#ifndef __ASSEMBLER__
#include <stdbool.h>
#include <stdint.h>

// With the host's file descriptors. Both move all the bytes, or give false.
bool machine_read(uint32_t descriptor, void *bytes, uint32_t size);
bool machine_write(uint32_t descriptor, const void *bytes, uint32_t size);
_Noreturn void machine_exit(int32_t code);

uint32_t machine_ticks(void);

// While this is on, a timer counts the instruction that it interrupts.
void machine_set_sampling(bool enabled);
// Gives each address that has samples, and forgets them.
void machine_take_samples(void (*visit)(uint32_t address, uint32_t count));

// For `main` and what it calls directly: the most bytes of stack that have been in use since the last mark.
void machine_mark_stack(void);
uint32_t machine_stack_used(void);
#endif

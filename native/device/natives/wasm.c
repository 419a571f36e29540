#include "heap.h"
#include "host_natives.h"

// Bytes written for one step of the VM's budget.
#define STEP_SHIFT 6

bool cs_native_extend_buffer(CsVm *vm, CsHandle view, uint32_t size) { return cs_buffer_extend(vm, view, size); }

static uint8_t *locate(CsVm *vm, CsHandle memory, uint32_t address, uint32_t count) {
  CsValue bytes = CS_AS(CsTypedArray, *memory)->bytes;
  uint32_t size = cs_cell_size(bytes);
  if (cs_in_heap(vm, bytes) && address <= size && count <= size - address) {
    cs_vm_charge(vm, count >> STEP_SHIFT);
    return cs_bytes_data(bytes) + address;
  }
  cs_throw_range_error(vm, "Memory access out of bounds");
  return NULL;
}

// A small C library's memmove goes a byte at a time.
static void move(uint8_t *to, const uint8_t *from, uint32_t count) {
  if (to + count <= from || from + count <= to)
    memcpy(to, from, count);
  else
    memmove(to, from, count);
}

void cs_native_memory_copy(CsVm *vm, CsHandle memory, uint32_t to, uint32_t from, uint32_t count) {
  uint8_t *target = locate(vm, memory, to, count), *source = target ? locate(vm, memory, from, count) : NULL;
  if (source) move(target, source, count);
}

void cs_native_memory_fill(CsVm *vm, CsHandle memory, uint32_t to, uint32_t byte, uint32_t count) {
  uint8_t *target = locate(vm, memory, to, count);
  if (target) memset(target, (uint8_t)byte, count);
}

void cs_native_memory_transfer(CsVm *vm, CsHandle memory, uint32_t address, CsHandle array, bool inward) {
  CsSpan span = cs_typed_array_span(*array);
  uint8_t *place = locate(vm, memory, address, span.size);
  if (place && inward) move(place, span.bytes, span.size);
  if (place && !inward && cs_in_heap(vm, CS_AS(CsTypedArray, *array)->bytes)) move(span.bytes, place, span.size);
}

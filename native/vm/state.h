// The VM's block, from low addresses to high:
//   CsVm, property cache, mark bitmap, forwarding table, heap -> free <- stack
#pragma once

#include <string.h>

#include "native.h"

#define CS_MAX_HANDLES 32
#define CS_TEXT_CURSORS 2

typedef struct {
  CsValue shape, key;
  uint32_t data, offset;
} CsCacheEntry;

// Where a recent search for a UTF-16 index ended in a string that is not ASCII.
typedef struct {
  CsValue string;
  uint32_t length, index, offset;
} CsTextCursor;

// A wide register is a double, unless its high word is one of two that no arithmetic gives.
typedef struct {
  uint32_t low, high;
} CsWide;

struct CsVm {
  // The running frame's registers, or NULL. The interpreter stores these three before it calls anything.
  CsValue *frame;
  const uint8_t *pc;
  int32_t budget;

  uint32_t *heap_top, *heap_start, *stack_end;
  const CsValue *roots;
  uint32_t cache_mask;
  // A program has changed something that the fast paths for arrays and strings, or for Math, stand in for.
  bool builtins_changed, math_changed;
  uint8_t status, handle_count;
  // From this CsClass on, `length` is a typed array's own. It is past them all once a program has made that doubtful.
  uint8_t first_measured_class;

  // The collector's roots, from `array_shape` to the end of `args`.
  CsValue array_shape, closure_shape;
  CsValue exception;
  // A chain of vectors: a ROM object, the dictionary that stands in for its shape, the next one.
  CsValue overrides;
  // Given up to make room for the error when the heap or the stack is full.
  CsValue ballast;
  CsValue args[CS_MAX_NATIVE_ARGS];
  // Weak: the empty shapes whose prototype is null or in ROM.
  CsValue empty_shapes;
  // Weak: the tables of WeakMaps and the like.
  CsValue weak_tables;
  CsValue *handles[CS_MAX_HANDLES];

  uint32_t *marks, *forwarding;
  uint32_t collections;
  // The last result of Calculate.
  CsWide calculated;
  bool throwing;
  CsTextCursor text_cursors[CS_TEXT_CURSORS];
  CsHost host;
#ifdef CS_STRESS
  bool stress;
  uint32_t allocations, failing_allocation;
#endif
#ifdef CS_BOOTSTRAP
  // The roots, while they are still in the heap.
  CsValue *growing_roots;
#endif
  CsCacheEntry cache[];
};

// Below each frame's registers.
typedef struct {
  // What to do with the result: a CsContinuation's.
  uint32_t delivery;
  // Both as references, though neither is a value.
  CsValue return_pc, caller;
  CsValue callee;
} CsFrameHeader;

#define CS_FRAME_HEADER_WORDS 4

CS_INLINE CsFrameHeader *cs_frame_header(CsValue *frame) { return (CsFrameHeader *)frame - 1; }
CS_INLINE const CsCode *cs_frame_code(CsValue *frame) { return cs_closure_code(cs_frame_header(frame)->callee); }
CS_INLINE CsValue *cs_frame_caller(CsValue *frame) {
  CsValue caller = cs_frame_header(frame)->caller;
  return caller == CS_NONE ? NULL : cs_pointer(caller);
}
// An address inside the instruction that made this frame.
CS_INLINE const uint8_t *cs_frame_call_site(CsValue *frame) {
  return CS_AS(const uint8_t, cs_frame_header(frame)->return_pc - 2);
}

// The same two words, which are only 4-aligned.
typedef double CsWideDouble __attribute__((aligned(4)));

#define CS_WIDE_INT 0xffffffffu
// `low` is a value that is not a number.
#define CS_WIDE_VALUE 0xfffffffeu

// The only NaN that is stored: another's bits could pass for those two.
#define CS_WIDE_NAN ((CsWide){0, 0x7ff80000})
CS_INLINE bool cs_wide_is_nan(CsWide number) { return (number.high << 1 | (number.low != 0)) > 0xffe00000; }

CS_INLINE double cs_wide_double(CsWide wide) {
  union {
    uint64_t bits;
    double number;
  } both = {(uint64_t)wide.high << 32 | wide.low};
  return both.number;
}

CS_INLINE CsWide cs_wide_from_double(double number) {
  union {
    double number;
    uint64_t bits;
  } both = {number};
  return (CsWide){(uint32_t)both.bits, (uint32_t)(both.bits >> 32)};
}

CS_INLINE CsWide cs_wide_from_int(int32_t number) { return (CsWide){(uint32_t)number, CS_WIDE_INT}; }
CS_INLINE CsWide cs_wide_from_unsigned(uint32_t number) {
  // Above the signed range the exponent is always 31.
  return number >> 31 ? (CsWide){number << 21, 0x41d00000 + (number >> 11)} : cs_wide_from_int((int32_t)number);
}
CS_INLINE double cs_wide_number(CsWide wide) {
  return wide.high == CS_WIDE_INT ? (double)(int32_t)wide.low : cs_wide_double(wide);
}

// ToUint32 of a number.
CS_INLINE uint32_t cs_wide_bits(CsWide number) {
  return number.high == CS_WIDE_INT ? number.low : (uint32_t)cs_truncate(cs_wide_double(number));
}

typedef struct {
  uint32_t header;
  CsWide bits;
} CsNumber;

#define CS_NUMBER_HEADER CS_HEADER(CS_CELL_NUMBER, 8)
#define CS_BOX_HEADER CS_HEADER(CS_CELL_BOX, 4)
#define CS_CURSOR_HEADER CS_HEADER(CS_CELL_CURSOR, 8)

CS_INLINE CsWide cs_widen(CsValue value) {
  if (cs_is_int(value)) return cs_wide_from_int(cs_int_value(value));
  if (cs_is_ref(value) && cs_first_word(value) == CS_NUMBER_HEADER) return CS_AS(CsNumber, value)->bits;
  return (CsWide){value, CS_WIDE_VALUE};
}

CsValue cs_narrow(CsVm *vm, CsWide wide);
// The value of a double that is a 31-bit integer, or else CS_NONE.
CsValue cs_exact_int(CsWide number);
uint32_t cs_type_of(CsValue value);
// The text of a number, or of any primitive but a symbol. Neither allocates: the text may lie anywhere in `digits`.
CsText cs_number_text(CsValue number, char digits[CS_NUMBER_TEXT_SIZE]);
CsText cs_primitive_text(const CsVm *vm, CsValue primitive, char digits[CS_NUMBER_TEXT_SIZE]);

// For the few bytes of a typical string, a call of memcpy costs more than the copy.
CS_INLINE void cs_copy_bytes(uint8_t *target, const uint8_t *source, uint32_t size) {
  if (size > 6) return (void)memcpy(target, source, size);
  while (size--) *(volatile uint8_t *)target++ = *source++;
}

#define CS_WORDS(type) ((uint32_t)(sizeof(type) / 4))

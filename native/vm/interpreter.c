// The dispatch loop. Each instruction here does its common case and otherwise goes to `slow`, before it has changed
// anything; slow_path.c has its whole meaning. The families are in interpreter/, and are part of this function.
#include "arithmetic.h"
#include "cache.h"
#include "calculate.h"
#include "execute.h"

// WebAssembly has no indirect jump, and there a switch is as good.
#ifdef __wasm__
#define DISPATCH() goto dispatch
#define LABEL(Name) case CS_OP_##Name:
#else
#define DISPATCH() goto *labels[*pc]
#define LABEL(Name) do_##Name:
#endif

// Opens an instruction's block, with `op` as its operands.
#define OP(Name) LABEL(Name) for (const CsOp##Name *const op = (const CsOp##Name *)pc;; (void)op)

#define NEXT()                                                                                                         \
  do {                                                                                                                 \
    pc += sizeof *op;                                                                                                  \
    DISPATCH();                                                                                                        \
  } while (0)

#define NEXT_AFTER_LIST()                                                                                              \
  do {                                                                                                                 \
    pc = CS_AFTER_LIST(op);                                                                                            \
    DISPATCH();                                                                                                        \
  } while (0)

#define RESULT(value)                                                                                                  \
  do {                                                                                                                 \
    r[op->dst] = (value);                                                                                              \
    NEXT();                                                                                                            \
  } while (0)

// Counting every taken jump is cheaper than telling the backward ones apart.
#define SPEND_AND_DISPATCH()                                                                                           \
  do {                                                                                                                 \
    if (CS_UNLIKELY(--budget < 0)) goto stop;                                                                          \
    DISPATCH();                                                                                                        \
  } while (0)

#define JUMP_IF(condition)                                                                                             \
  do {                                                                                                                 \
    if (!(condition)) NEXT();                                                                                          \
    pc += op->target;                                                                                                  \
    SPEND_AND_DISPATCH();                                                                                              \
  } while (0)

#define REQUIRE(condition)                                                                                             \
  do {                                                                                                                 \
    if (CS_UNLIKELY(!(condition))) goto slow;                                                                          \
  } while (0)

// For the calls that give CS_NONE where the slow path is needed.
#define TRY_RESULT(call)                                                                                               \
  do {                                                                                                                 \
    CsValue tried = (call);                                                                                            \
    REQUIRE(tried != CS_NONE);                                                                                         \
    RESULT(tried);                                                                                                     \
  } while (0)

// Stores the result of a call that may collect or throw.
#define CALL_OUT(call)                                                                                                 \
  do {                                                                                                                 \
    vm->pc = pc;                                                                                                       \
    vm->frame = r;                                                                                                     \
    vm->budget = budget;                                                                                               \
    CsValue given = (call);                                                                                            \
    if (CS_UNLIKELY(given == CS_NONE)) goto settle;                                                                    \
    vm->handle_count = 0;                                                                                              \
    budget = vm->budget;                                                                                               \
    r[op->dst] = given;                                                                                                \
  } while (0)

#define WIDE(index) (*cs_wide_register(r, index))
#define IS_PLAIN_ARRAY(value) (cs_is_ref(value) && cs_first_word(value) == vm->array_shape)
// Flat or a view.
#define IS_ASCII_STRING(value) (cs_is_ref(value) && (cs_first_word(value) & 61) == (CS_HEADER_ASCII | 1))

CS_INLINE bool is_truthy(CsValue value) {
  if (value == CS_TRUE) return true;
  if (cs_is_int(value)) return value != cs_int(0);
  return cs_is_ref(value) && (!(cs_first_word(value) & 1) || cs_truthy(value));
}

CS_INLINE bool is_strictly_equal(CsValue a, CsValue b) {
  // Only numbers and strings are equal to other cells, and only NaN differs from itself.
  if (cs_is_ref(a) && cs_first_word(a) & 1) {
    if ((cs_first_word(a) & 31) != CS_HEADER(CS_CELL_STRING, 0)) return cs_strict_equal(a, b);
    if (a == b) return true;
    if (!cs_is_ref(b)) return false;
    if (cs_first_word(a) != cs_first_word(b)) return cs_is_cell(b, CS_CELL_STRING_VIEW) && cs_string_equal(a, b);
    // A flat string's header has its size, so most that differ do so there, or in their first byte.
    return cs_cell_size(a) == 0 || (*cs_bytes_data(a) == *cs_bytes_data(b) && cs_string_equal(a, b));
  }
  return a == b || (a == cs_int(0) && cs_is_ref(b) && cs_strict_equal(a, b));
}

CS_INLINE uint32_t type_of(CsValue value) {
  if (cs_is_int(value)) return CS_TYPE_NUMBER;
  if (cs_is_object(value)) return cs_is_function(value) ? CS_TYPE_FUNCTION : CS_TYPE_OBJECT;
  return cs_is_string(value) ? CS_TYPE_STRING : cs_type_of(value);
}

CS_INLINE void copy_registers(CsValue *target, const CsValue *r, const uint8_t *registers, uint32_t count) {
  for (const uint8_t *end = registers + count; registers < end;) *target++ = r[*registers++];
}

CS_INLINE void fill_undefined(CsValue *next, const CsValue *end) {
  while (next < end) *next++ = CS_UNDEFINED;
}

CsRunStatus cs_vm_run(CsVm *vm, int32_t budget) {
#ifndef __wasm__
#define X(Name) &&do_##Name,
  static const void *const labels[] = {CS_OPCODES(X)};
#undef X
#endif
  if (!vm->frame) return (CsRunStatus)vm->status;
  vm->status = CS_RUN_BUDGET_SPENT;
  const uint8_t *pc = vm->pc;
  CsValue *r = vm->frame;

#ifdef __wasm__
dispatch:
  switch (*pc) {
  default:
    __builtin_unreachable();
#else
  DISPATCH();
  {
#endif
#include "interpreter/arithmetic.inc"
#include "interpreter/branches.inc"
#include "interpreter/calls.inc"
#include "interpreter/objects.inc"
#include "interpreter/unboxed.inc"
#include "interpreter/variables.inc"
#include "interpreter/words.inc"
  }

slow:
  vm->pc = pc;
  vm->frame = r;
  vm->budget = budget;
  cs_execute_slowly(vm);
settle:
  vm->handle_count = 0;
  if (CS_UNLIKELY(vm->exception != CS_NONE)) cs_unwind(vm);
  pc = vm->pc;
  r = vm->frame;
  budget = vm->budget;
  SPEND_AND_DISPATCH();

stop:
  vm->pc = pc;
  vm->frame = r;
  return (CsRunStatus)vm->status;
}

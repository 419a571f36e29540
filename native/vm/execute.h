// The interpreter does what is quick and common. Everything else about an instruction is in these functions, which find
// it at `vm->pc`, and end in one of three ways: they deliver its result and move on, push a frame that will, or throw.
// Their roots are dropped when the instruction ends.
#pragma once

#include "objects.h"

typedef enum {
  CS_DELIVER_TAGGED,
  CS_DELIVER_NOTHING,
  // A primitive result gives way to the frame's `this`.
  CS_DELIVER_INSTANCE,
  CS_DELIVER_WIDE,
  CS_DELIVER_RAW,
  CS_DELIVER_JUMP_IF_TRUE,
  CS_DELIVER_JUMP_IF_FALSE,
  // As tagged, and jumps unless that was the hole.
  CS_DELIVER_NEXT_ITEM,
  // As tagged, from a frame that belongs to a coroutine.
  CS_DELIVER_RESUMED,
  // There is no caller.
  CS_DELIVER_FINISH,
} CsDelivery;

// Where execution goes on. `delivery` has a register in its low byte, then a CsDelivery, then a jump's distance from
// `pc` in 2-byte steps, or the register that holds the coroutine.
typedef struct {
  const uint8_t *pc;
  uint32_t delivery;
} CsContinuation;

#define CS_DELIVERY(kind, destination) ((uint32_t)(kind) << 8 | (destination))
CS_INLINE CsDelivery cs_delivery_kind(uint32_t delivery) { return (CsDelivery)(delivery >> 8 & 0xff); }

#define CS_AFTER(op) ((const uint8_t *)((op) + 1))
#define CS_AFTER_LIST(op) ((const uint8_t *)(((uintptr_t)(op)->items + (op)->count + 1) & ~(uintptr_t)1))
#define CS_INTO(op) ((CsContinuation){CS_AFTER(op), (op)->dst})
#define CS_INTO_AFTER_LIST(op) ((CsContinuation){CS_AFTER_LIST(op), (op)->dst})
#define CS_INTO_WIDE(op) ((CsContinuation){CS_AFTER(op), CS_DELIVERY(CS_DELIVER_WIDE, (op)->dst)})
#define CS_INTO_RAW(op) ((CsContinuation){CS_AFTER(op), CS_DELIVERY(CS_DELIVER_RAW, (op)->dst)})
#define CS_PAST(op) ((CsContinuation){CS_AFTER(op), CS_DELIVERY(CS_DELIVER_NOTHING, 0)})

CS_INLINE int32_t cs_operand32(const uint16_t halves[2]) { return (int32_t)(halves[0] | (uint32_t)halves[1] << 16); }
CS_INLINE CsValue cs_constant(const void *pc, int32_t operand) { return (cs_ref(pc) & ~3u) + 4 * (uint32_t)operand; }
CS_INLINE CsWide *cs_wide_register(CsValue *frame, uint32_t index) { return (CsWide *)(frame + index); }
CS_INLINE CsModule *cs_frame_module(CsValue *frame) {
  return cs_pointer(CS_AS(CsClosure, cs_frame_header(frame)->callee)->module);
}

// --- calls.c

// The arguments of a call: `leading` values from `vm->args`, then `count` registers, or an array's elements.
typedef struct {
  uint32_t leading, count;
  const uint8_t *registers;
  CsHandle array;
} CsArguments;

// Does nothing with CS_NONE, so that it can be given a result that may have thrown.
void cs_deliver(CsVm *vm, CsContinuation next, CsValue value);
void cs_deliver_wide(CsVm *vm, CsContinuation next, CsWide value);
void cs_call(CsVm *vm, CsContinuation next, CsValue callee, CsValue receiver, const CsArguments *args);
void cs_construct(CsVm *vm, CsContinuation next, CsValue callee, CsValue new_target, const CsArguments *args);
void cs_call_native(CsVm *vm, CsContinuation next, CsNativeFunction function, const CsArguments *args);
void cs_call_helper(CsVm *vm, CsContinuation next, CsRoot helper, CsValue first, CsValue second, CsValue third);
// The caller has reserved the stack, and fills the registers.
CsValue *cs_push_frame(CsVm *vm, CsContinuation next, CsValue callee);
CsContinuation cs_pop_frame(CsVm *vm);
void cs_return(CsVm *vm, CsValue result);
// Takes `vm->exception` to its handler, or ends the VM.
void cs_unwind(CsVm *vm);

// --- coroutines.c

typedef enum { CS_COROUTINE_NEW = CS_SUSPENSION_COUNT, CS_COROUTINE_RUNNING, CS_COROUTINE_ENDED } CsCoroutineState;

void cs_start_coroutine(CsVm *vm, const CsOpStart *op);
void cs_suspend(CsVm *vm, const CsOpSuspend *op);
void cs_resume(CsVm *vm, const CsOpResume *op);
void cs_end_coroutine(CsValue coroutine);

// --- operators.c

// Roots the two results.
bool cs_narrow_both(CsVm *vm, CsWide a, CsWide b, CsValue *left, CsValue *right);
void cs_operate(CsVm *vm, CsContinuation next, uint32_t operator_index, CsWide a, CsWide b);
void cs_convert_to_number(CsVm *vm, CsContinuation next, CsValue value);
void cs_instance_of(CsVm *vm, CsContinuation next, CsValue value, CsValue target);

// --- math.c

// For numbers.
CsWide cs_math(uint32_t which, CsWide a, CsWide b);
void cs_call_math(CsVm *vm, CsContinuation next, uint32_t which, CsWide a, CsWide b);

// --- access.c

void cs_get_field(CsVm *vm, CsContinuation next, CsValue object, CsValue key);
void cs_get_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue receiver);
void cs_set_field(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue value);
void cs_set_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsWide value);
void cs_define_index(CsVm *vm, CsContinuation next, CsValue object, CsValue key, CsValue value);
void cs_call_field(CsVm *vm, CsContinuation next, CsValue receiver, CsValue key, const CsArguments *args);
void cs_load_global(CsVm *vm, CsContinuation next, CsValue key);

// --- literals.c

// `keys` is a key list with one key for each register, or CS_NULL.
CsValue cs_new_record(CsVm *vm, CsValue keys, uint32_t spare, const uint8_t *registers, uint32_t count);
CsValue cs_concat_registers(CsVm *vm, const uint8_t *registers, uint32_t count);
CsValue cs_box_new(CsVm *vm, CsValue value);

// --- cursors.c

void cs_iter_open(CsVm *vm, CsContinuation next, CsValue iterable);
void cs_iter_next(CsVm *vm, CsContinuation next, CsValue cursor);

// --- shortcuts.c. None of these collects or throws. They give NULL or CS_NONE where the slow path is needed.

// Where an ordinary object keeps its own, plain property with this string as its key.
CsValue *cs_own_slot(const CsVm *vm, CsValue object, CsValue key);
CsValue cs_try_instance_of(CsVm *vm, CsValue value, CsValue target);
// `index` is an integer.
CsValue cs_try_typed_item(CsVm *vm, const CsValue *frame, CsValue array, CsValue index);

// --- slow_path.c

void cs_execute_slowly(CsVm *vm);

// --- positions.c

#define CS_MAX_INLINE_DEPTH 7

typedef struct {
  CsValue name, file;
  uint32_t line, column;
} CsPosition;

// Starts as zeros, and adds up the steps and lines of the entries that are read into it.
typedef struct {
  uint32_t steps, line, column;
  bool starts_inlined;
  int32_t name, file;
} CsPositionEntry;

CsText cs_position_table(const CsCode *code);
bool cs_read_position(CsText *table, CsPositionEntry *entry);
// Where the code is, then where in each function that is inlined there. Returns how many that makes.
uint32_t cs_positions_at(const CsCode *code, uint32_t steps, CsPosition chain[CS_MAX_INLINE_DEPTH + 1]);

// --- trace.c

// A trace has two items for each frame: its code, and where in it. `depth` counts inlined calls too, innermost first.
bool cs_trace_position(CsValue trace, uint32_t depth, CsPosition *position);
CsValue cs_capture_trace(CsVm *vm, CsValue error);
CsValue cs_describe_trace(CsVm *vm, CsHandle trace);

// --- vm.c

// Lays a VM out in its block. It has no shapes and no frame yet.
CsVm *cs_vm_lay_out(void *block, size_t size, const CsHost *host);
void cs_vm_stop(CsVm *vm, CsRunStatus status);
// Makes `callee` the outermost frame.
void cs_vm_enter(CsVm *vm, CsValue callee);

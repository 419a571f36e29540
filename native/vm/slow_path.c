// The whole meaning of every instruction that the interpreter may hand over.
#include "calculate.h"
#include "execute.h"

// Declares `op`, and ends the case after the given statements.
#define ON(Name, ...)                                                                                                  \
  case CS_OP_##Name: {                                                                                                 \
    const CsOp##Name *op = (const CsOp##Name *)vm->pc;                                                                 \
    __VA_ARGS__;                                                                                                       \
    return;                                                                                                            \
  }

// For instructions that share a layout, and the code that follows.
#define ALSO(Name) case CS_OP_##Name:

#define WIDE(index) (*cs_wide_register(r, index))
#define NAME(op) cs_constant(op, (op)->name)
#define ONLY(operand) (&(CsArguments){.count = 1, .registers = &(operand)})
#define LIST(op) (&(CsArguments){.count = (op)->count, .registers = (op)->items})

static const uint8_t operator_of[CS_OP_COUNT] = {
    [CS_OP_Subtract] = CS_OPERATOR_SUBTRACT,
    [CS_OP_Multiply] = CS_OPERATOR_MULTIPLY,
    [CS_OP_Divide] = CS_OPERATOR_DIVIDE,
    [CS_OP_Remainder] = CS_OPERATOR_REMAINDER,
    [CS_OP_Power] = CS_OPERATOR_POWER,
    [CS_OP_BitAnd] = CS_OPERATOR_BIT_AND,
    [CS_OP_BitOr] = CS_OPERATOR_BIT_OR,
    [CS_OP_BitXor] = CS_OPERATOR_BIT_XOR,
    [CS_OP_ShiftLeft] = CS_OPERATOR_SHIFT_LEFT,
    [CS_OP_ShiftRight] = CS_OPERATOR_SHIFT_RIGHT,
    [CS_OP_ShiftRightUnsigned] = CS_OPERATOR_SHIFT_RIGHT_UNSIGNED,
    [CS_OP_SubtractImm] = CS_OPERATOR_SUBTRACT,
    [CS_OP_MultiplyImm] = CS_OPERATOR_MULTIPLY,
    [CS_OP_RemainderImm] = CS_OPERATOR_REMAINDER,
    [CS_OP_BitAndImm] = CS_OPERATOR_BIT_AND,
    [CS_OP_ShiftLeftImm] = CS_OPERATOR_SHIFT_LEFT,
    [CS_OP_ShiftRightImm] = CS_OPERATOR_SHIFT_RIGHT,
    [CS_OP_WideSubtract] = CS_OPERATOR_SUBTRACT,
    [CS_OP_WideMultiply] = CS_OPERATOR_MULTIPLY,
    [CS_OP_WideDivide] = CS_OPERATOR_DIVIDE,
    [CS_OP_WideRemainder] = CS_OPERATOR_REMAINDER,
};

static void binary(CsVm *vm, CsContinuation next, CsValue a, CsValue b) {
  cs_operate(vm, next, operator_of[*vm->pc], cs_widen(a), cs_widen(b));
}

static CsContinuation jumping(const CsVm *vm, uint32_t size, int32_t target, uint32_t delivery) {
  return (CsContinuation){vm->pc + size, delivery | (uint32_t)((target - (int32_t)size) / 2) << 16};
}

static void branch(CsVm *vm, uint32_t size, int32_t target, bool sense, uint32_t operator_index, CsWide a, CsWide b) {
  uint32_t delivery = CS_DELIVERY(sense ? CS_DELIVER_JUMP_IF_TRUE : CS_DELIVER_JUMP_IF_FALSE, 0);
  cs_operate(vm, jumping(vm, size, target, delivery), operator_index, a, b);
}

static bool step_counter(CsVm *vm, CsValue *counter) {
  if (!cs_is_number(*counter)) return cs_throw_type_error(vm, "%v is not a number", *counter);
  CsValue next = cs_number(vm, cs_number_value(*counter) + 1);
  if (next != CS_NONE) *counter = next;
  return next != CS_NONE;
}

#define BRANCH(op, sense, operator_index, a, b) branch(vm, sizeof *(op), (op)->target, sense, operator_index, a, b)

#define COMPARISON(Name, operator_index)                                                                               \
  ALSO(JumpIfNot##Name)                                                                                                \
  ON(JumpIf##Name, BRANCH(op, op->opcode == CS_OP_JumpIf##Name, operator_index, cs_widen(r[op->a]), cs_widen(r[op->b])))

#define IMMEDIATE_COMPARISON(Name, operator_index)                                                                     \
  ALSO(JumpIfNot##Name)                                                                                                \
  ON(JumpIf##Name,                                                                                                     \
     BRANCH(op, op->opcode == CS_OP_JumpIf##Name, operator_index, cs_widen(r[op->a]), cs_wide_from_int(op->b)))

static void throw_uninitialized(CsVm *vm, CsValue name) {
  CsText text = cs_text(name);
  if (text.size == 4 && memcmp(text.bytes, "this", 4) == 0)
    cs_throw_reference_error(vm,
                             "Must call super constructor in derived class before accessing 'this' or returning from "
                             "derived constructor");
  else
    cs_throw_reference_error(vm, "Cannot access '%v' before initialization", name);
}

static void to_primitive_through(CsVm *vm, CsContinuation next, CsRoot helper, CsValue value) {
  if (cs_is_object(value)) return cs_call_helper(vm, next, helper, value, CS_UNDEFINED, CS_UNDEFINED);
  cs_deliver(vm, next, helper == CS_HELPER_toString ? cs_to_string(vm, value) : value);
}

static void truncate_wide(CsVm *vm, CsContinuation next, CsWide value) {
  if (value.high == CS_WIDE_VALUE) return cs_convert_to_number(vm, next, value.low);
  cs_deliver_wide(vm, next, value);
}

static CsValue filled(const CsVm *vm, CsValue holder, CsValue *items, const uint8_t *registers, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) items[i] = vm->frame[registers[i]];
  return holder;
}

static CsValue new_array(CsVm *vm, const CsOpNewArray *op) {
  CsValue array = cs_array_new(vm, op->count);
  return array == CS_NONE ? CS_NONE : filled(vm, array, cs_array_items(array), op->items, op->count);
}

static CsValue new_closure(CsVm *vm, const CsOpNewClosure *op) {
  const CsCode *code = cs_pointer(cs_constant(op, cs_operand32(op->code)));
  CsValue closure = cs_closure_new(vm, code, cs_ref(cs_frame_module(vm->frame)));
  return closure == CS_NONE ? CS_NONE : filled(vm, closure, CS_AS(CsClosure, closure)->captures, op->items, op->count);
}

static bool require_array(CsVm *vm, CsValue value) {
  return cs_is_array(value) || cs_throw_type_error(vm, "%v is not an array", value);
}

static void call_push(CsVm *vm, const CsOpCallPush *op) {
  const CsValue *receiver = &vm->frame[op->receiver];
  if (!cs_is_ref(*receiver) || cs_first_word(*receiver) != vm->array_shape || vm->builtins_changed)
    cs_call_field(vm, CS_INTO(op), *receiver, vm->roots[CS_STRING_push], ONLY(op->item));
  else if (cs_array_append(vm, *receiver, vm->frame[op->item]))
    cs_deliver(vm, CS_INTO(op), CS_AS(CsArray, *receiver)->length);
}

#define ELEMENTS(op) (&(CsArguments){.count = cs_array_length(r[(op)->array]), .array = &r[(op)->array]})

static CsValue prototype_of(CsVm *vm, CsValue object) {
  return cs_is_object(object) ? cs_layout(vm, object)->prototype
                              : cs_throw_type_error(vm, "%v is not an object", object);
}

void cs_execute_slowly(CsVm *vm) {
  CsValue *r = vm->frame;
  // clang-format off
  switch (*vm->pc) {
  ON(CheckInitialized, throw_uninitialized(vm, NAME(op)))
  ON(LoadSlotChecked, throw_uninitialized(vm, NAME(op)))
  ON(LoadShared, throw_uninitialized(vm, NAME(op)))
  ON(NewBox, cs_deliver(vm, CS_INTO(op), cs_box_new(vm, r[op->src])))
  ON(LoadGlobal, cs_load_global(vm, CS_INTO(op), NAME(op)))

  ALSO(Subtract) ALSO(Multiply) ALSO(Divide) ALSO(Remainder) ALSO(Power)
  ALSO(BitAnd) ALSO(BitOr) ALSO(BitXor) ALSO(ShiftLeft) ALSO(ShiftRight) ALSO(ShiftRightUnsigned)
  ON(Add, binary(vm, CS_INTO(op), r[op->a], r[op->b]))
  ALSO(SubtractImm)
  ON(AddImm, binary(vm, CS_INTO(op), r[op->a], cs_int(op->b)))
  ALSO(RemainderImm) ALSO(BitAndImm)
  ON(MultiplyImm, binary(vm, CS_INTO(op), r[op->a], cs_int(op->b)))
  ALSO(ShiftRightImm)
  ON(ShiftLeftImm, binary(vm, CS_INTO(op), r[op->a], cs_int(op->b)))
  ON(Increment, cs_operate(vm, CS_INTO(op), CS_OPERATOR_INCREMENT, cs_widen(r[op->a]), cs_wide_from_int(1)))
  ON(ToNumber, cs_convert_to_number(vm, CS_INTO(op), r[op->a]))
  ALSO(ToText)
  ON(ToString, to_primitive_through(vm, CS_INTO(op), CS_HELPER_toString, r[op->a]))
  ON(ToPropertyKey, to_primitive_through(vm, CS_INTO(op), CS_HELPER_toPropertyKey, r[op->a]))
  ON(InstanceOf, cs_instance_of(vm, CS_INTO(op), r[op->a], r[op->b]))
  ON(Compare, cs_operate(vm, CS_INTO(op), op->operator_index, cs_widen(r[op->a]), cs_widen(r[op->b])))
  ON(Math, cs_call_math(vm, CS_INTO(op), op->which, cs_widen(r[op->a]), cs_widen(r[op->b])))

  COMPARISON(LooseEqual, CS_OPERATOR_LOOSE_EQUAL)
  COMPARISON(Less, CS_OPERATOR_LESS)
  COMPARISON(LessEqual, CS_OPERATOR_LESS_EQUAL)
  COMPARISON(Greater, CS_OPERATOR_GREATER)
  COMPARISON(GreaterEqual, CS_OPERATOR_GREATER_EQUAL)
  IMMEDIATE_COMPARISON(LessImm, CS_OPERATOR_LESS)
  IMMEDIATE_COMPARISON(LessEqualImm, CS_OPERATOR_LESS_EQUAL)
  IMMEDIATE_COMPARISON(GreaterImm, CS_OPERATOR_GREATER)
  IMMEDIATE_COMPARISON(GreaterEqualImm, CS_OPERATOR_GREATER_EQUAL)
  ALSO(LoopLessEqual)
  ON(LoopLess, if (step_counter(vm, &r[op->counter]))
                 BRANCH(op, true, op->opcode == CS_OP_LoopLess ? CS_OPERATOR_LESS : CS_OPERATOR_LESS_EQUAL,
                        cs_widen(r[op->counter]), cs_widen(r[op->limit])))
  ON(LoopLessImm, if (step_counter(vm, &r[op->counter]))
                    BRANCH(op, true, CS_OPERATOR_LESS, cs_widen(r[op->counter]), cs_wide_from_int(op->limit)))

  ON(NewObject, cs_deliver(vm, CS_INTO(op), cs_new_record(vm, CS_NULL, op->capacity, NULL, 0)))
  ON(NewRecord, cs_deliver(vm, CS_INTO_AFTER_LIST(op),
                           cs_new_record(vm, cs_constant(op, op->keys), op->spare, op->items, op->count)))
  ON(NewArray, cs_deliver(vm, CS_INTO_AFTER_LIST(op), new_array(vm, op)))
  ON(NewClosure, cs_deliver(vm, CS_INTO_AFTER_LIST(op), new_closure(vm, op)))
  ON(Append, if (require_array(vm, r[op->array]) && cs_array_append(vm, r[op->array], r[op->src])) vm->pc = CS_AFTER(op))

  ON(GetField, cs_get_field(vm, CS_INTO(op), r[op->object], NAME(op)))
  ON(SetField, cs_set_field(vm, CS_PAST(op), r[op->object], NAME(op), r[op->src]))
  ON(DefineField, if (cs_define_field(vm, r[op->object], NAME(op), r[op->src], true)) vm->pc = CS_AFTER(op))
  ON(GetIndex, cs_get_index(vm, CS_INTO(op), r[op->object], r[op->key], r[op->object]))
  ON(SetIndex, cs_set_index(vm, CS_PAST(op), r[op->object], r[op->key], cs_widen(r[op->src])))
  ON(DefineIndex, cs_define_index(vm, CS_PAST(op), r[op->object], r[op->key], r[op->src]))
  ON(GetLength, cs_get_field(vm, CS_INTO(op), r[op->object], vm->roots[CS_STRING_length]))
  ON(GetPrototype, cs_deliver(vm, CS_INTO(op), prototype_of(vm, r[op->object])))
  ON(GetWithReceiver, cs_get_index(vm, CS_INTO(op), r[op->object], r[op->key], r[op->receiver]))

  ON(Call, cs_call(vm, CS_INTO_AFTER_LIST(op), r[op->callee], CS_UNDEFINED, LIST(op)))
  ON(CallMethod, cs_call(vm, CS_INTO_AFTER_LIST(op), r[op->callee], r[op->receiver], LIST(op)))
  ON(CallField, cs_call_field(vm, CS_INTO_AFTER_LIST(op), r[op->receiver], NAME(op), LIST(op)))
  ON(CallSlot, cs_call(vm, CS_INTO_AFTER_LIST(op), cs_frame_module(r)->slots[op->slot], CS_UNDEFINED, LIST(op)))
  ON(CallSelf, cs_call(vm, CS_INTO_AFTER_LIST(op), cs_frame_header(r)->callee, CS_UNDEFINED, LIST(op)))
  ON(CallPush, call_push(vm, op))
  ALSO(CallFoundCharCodeAt)
  ON(CallFoundPush, cs_call(vm, CS_INTO(op), r[op->callee], r[op->receiver], ONLY(op->item)))
  ON(CallPop, cs_call_field(vm, CS_INTO(op), r[op->receiver], vm->roots[CS_STRING_pop], &(CsArguments){0}))
  ON(CallCharCodeAt, cs_call_field(vm, CS_INTO(op), r[op->receiver], vm->roots[CS_STRING_charCodeAt], ONLY(op->index)))
  ON(CallHelper, cs_call(vm, CS_INTO_AFTER_LIST(op), vm->roots[op->helper], CS_UNDEFINED, LIST(op)))
  ON(Construct, cs_construct(vm, CS_INTO_AFTER_LIST(op), r[op->callee], r[op->new_target], LIST(op)))
  ON(Apply, if (require_array(vm, r[op->array])) cs_call(vm, CS_INTO(op), r[op->callee], r[op->receiver], ELEMENTS(op)))
  ON(ConstructApply,
     if (require_array(vm, r[op->array])) cs_construct(vm, CS_INTO(op), r[op->callee], r[op->new_target], ELEMENTS(op)))
  ON(Return, cs_return(vm, r[op->src]))
  case CS_OP_ReturnUndefined: return cs_return(vm, CS_UNDEFINED);
  ON(Throw, vm->exception = r[op->src])

  ON(IterOpen, cs_iter_open(vm, CS_INTO(op), r[op->iterable]))
  ON(IterNext, cs_iter_next(vm, CS_INTO(op), r[op->cursor]))
  ON(IterLoop, cs_iter_next(vm, jumping(vm, sizeof *op, op->target, CS_DELIVERY(CS_DELIVER_NEXT_ITEM, op->dst)),
                            r[op->cursor]))
  ON(IterClose, cs_call_helper(vm, CS_PAST(op), CS_HELPER_iterClose, r[op->cursor], cs_boolean(op->quiet), CS_UNDEFINED))
  ON(Start, cs_start_coroutine(vm, op))
  ON(Suspend, cs_suspend(vm, op))
  ALSO(ResumeThrow)
  ON(Resume, cs_resume(vm, op))

  ON(Narrow, cs_deliver(vm, CS_INTO(op), cs_narrow(vm, WIDE(op->src))))
  ALSO(WideSubtract) ALSO(WideMultiply) ALSO(WideDivide) ALSO(WideRemainder)
  ON(WideAdd, cs_operate(vm, CS_INTO_WIDE(op), operator_of[op->opcode], WIDE(op->a), WIDE(op->b)))
  ALSO(JumpIfNotWide)
  ON(JumpIfWide, BRANCH(op, op->opcode == CS_OP_JumpIfWide, op->operator_index, WIDE(op->a), WIDE(op->b)))
  ON(WideMath, cs_call_math(vm, CS_INTO_WIDE(op), op->which, WIDE(op->a), WIDE(op->b)))
  ON(WideGetField, cs_get_field(vm, CS_INTO_WIDE(op), r[op->object], NAME(op)))
  ON(WideGetIndex, cs_get_index(vm, CS_INTO_WIDE(op), r[op->object], r[op->key], r[op->object]))
  ON(WideSetIndex, cs_set_index(vm, CS_PAST(op), r[op->object], r[op->key], WIDE(op->src)))

  ON(Truncate, cs_convert_to_number(vm, CS_INTO_RAW(op), r[op->src]))
  ON(TruncateWide, truncate_wide(vm, CS_INTO_RAW(op), WIDE(op->src)))
  ON(RawGetIndex, cs_get_index(vm, CS_INTO_RAW(op), r[op->object], r[op->key], r[op->object]))
  ON(RawSetIndex, cs_set_index(vm, CS_PAST(op), r[op->object], r[op->key],
                               op->is_unsigned ? cs_wide_from_unsigned(r[op->src]) : cs_wide_from_int((int32_t)r[op->src])))
  ON(TagSigned, cs_deliver(vm, CS_INTO(op), cs_number_from_int32(vm, (int32_t)r[op->src])))
  ON(TagUnsigned, cs_deliver(vm, CS_INTO(op), cs_number_from_uint32(vm, r[op->src])))

  ON(Calculate, cs_throw_range_error(vm, "%s", cs_calculate(&vm->calculated, op, r)))
  ON(NumberBits, cs_throw_type_error(vm, "%v is not a number", r[op->src]))
  ON(MemoryOf, cs_throw_type_error(vm, "%v is not a typed array", r[op->array]))
  ALSO(LoadMemoryInt8) ALSO(LoadMemoryUint8) ALSO(LoadMemoryInt16) ALSO(LoadMemoryUint16) ALSO(LoadMemory32)
  ALSO(LoadIndexedUint8) ALSO(LoadIndexed32) ALSO(StoreMemory8) ALSO(StoreMemory16) ALSO(StoreMemory32)
    cs_throw_range_error(vm, "Memory access out of bounds");
    return;

  // What is left are the loads and stores of variables, given something that is not one.
  default: cs_throw_type_error(vm, "This variable is read-only, or not a variable");
  }
  // clang-format on
}

// Frames: calling, returning, and unwinding to a handler.
#include "execute.h"

void cs_deliver_wide(CsVm *vm, CsContinuation next, CsWide value) {
  CsDelivery kind = cs_delivery_kind(next.delivery);
  if (kind != CS_DELIVER_WIDE && kind != CS_DELIVER_RAW) return cs_deliver(vm, next, cs_narrow(vm, value));
  uint32_t destination = next.delivery & 0xff;
  if (kind == CS_DELIVER_WIDE)
    *cs_wide_register(vm->frame, destination) = value;
  else
    vm->frame[destination] = cs_wide_bits(value);
  vm->pc = next.pc;
}

void cs_deliver(CsVm *vm, CsContinuation next, CsValue value) {
  if (value == CS_NONE) return;
  CsDelivery kind = cs_delivery_kind(next.delivery);
  vm->pc = next.pc;
  if (CS_LIKELY(kind == CS_DELIVER_TAGGED) || kind == CS_DELIVER_INSTANCE || kind == CS_DELIVER_RESUMED) {
    vm->frame[next.delivery & 0xff] = value;
  } else if (kind == CS_DELIVER_RAW && !cs_is_number(value)) {
    // Still within the instruction, as far as handlers are concerned.
    vm->pc -= 2;
    cs_convert_to_number(vm, next, value);
  } else if (kind == CS_DELIVER_NEXT_ITEM) {
    vm->frame[next.delivery & 0xff] = value;
    if (value != CS_HOLE) vm->pc += 2 * ((int32_t)next.delivery >> 16);
  } else if (kind == CS_DELIVER_WIDE || kind == CS_DELIVER_RAW) {
    cs_deliver_wide(vm, next, cs_widen(value));
  } else if (kind == CS_DELIVER_FINISH) {
    cs_vm_stop(vm, CS_RUN_FINISHED);
  } else if (kind != CS_DELIVER_NOTHING && (value == CS_TRUE) == (kind == CS_DELIVER_JUMP_IF_TRUE)) {
    vm->pc += 2 * ((int32_t)next.delivery >> 16);
  }
}

static uint32_t argument_count(const CsArguments *args) { return args->leading + args->count; }

CS_INLINE CsValue argument(const CsVm *vm, const CsValue *frame, const CsArguments *args, uint32_t index) {
  if (index < args->leading) return vm->args[index];
  index -= args->leading;
  if (index >= args->count) return CS_UNDEFINED;
  return args->array ? cs_array_peek(vm, *args->array, index) : frame[args->registers[index]];
}

static CsValue arguments_from(CsVm *vm, const CsArguments *args, uint32_t first) {
  uint32_t count = argument_count(args) > first ? argument_count(args) - first : 0;
  CsValue array = cs_array_new(vm, count);
  for (uint32_t i = 0; i < count && array != CS_NONE; i++)
    cs_array_items(array)[i] = argument(vm, vm->frame, args, first + i);
  return array;
}

CsValue *cs_push_frame(CsVm *vm, CsContinuation next, CsValue callee) {
  const CsCode *code = cs_closure_code(callee);
  CsValue *frame = (vm->frame ? vm->frame - CS_FRAME_HEADER_WORDS : vm->stack_end) - code->frame_size;
  *cs_frame_header(frame) =
      (CsFrameHeader){next.delivery, cs_ref(next.pc), vm->frame ? cs_ref(vm->frame) : CS_NONE, callee};
  vm->frame = frame;
  vm->pc = code->instructions;
  return frame;
}

static void enter(CsVm *vm, CsContinuation next, CsValue callee, CsValue receiver, CsValue new_target,
                  const CsArguments *args) {
  const CsCode *code = cs_closure_code(callee);
  CsValue collected = CS_UNDEFINED;
  cs_root(vm, &callee);
  cs_root(vm, &receiver);
  cs_root(vm, &new_target);
  cs_root(vm, &collected);
  bool collects = code->flags & (CS_CODE_REST | CS_CODE_ARGUMENTS);
  if (collects) collected = arguments_from(vm, args, code->flags & CS_CODE_REST ? code->parameter_count : 0);
  bool ready = collected != CS_NONE && cs_reserve_stack(vm, code->frame_size + CS_FRAME_HEADER_WORDS);
  cs_unroot(vm, 4);
  if (!ready) return;

  const CsValue *caller = vm->frame;
  CsValue *next_register = cs_push_frame(vm, next, callee), *end = next_register + code->frame_size;
  *next_register++ = receiver;
  for (uint32_t i = 0; i < code->parameter_count; i++) *next_register++ = argument(vm, caller, args, i);
  if (collects) *next_register++ = collected;
  if (code->flags & CS_CODE_NEW_TARGET) *next_register++ = new_target;
  while (next_register < end) *next_register++ = CS_UNDEFINED;
  for (uint32_t i = 0; i < args->leading; i++) vm->args[i] = CS_UNDEFINED;
}

// Between calls `vm->args` is all undefined, which is the padding that natives expect.
void cs_call_native(CsVm *vm, CsContinuation next, CsNativeFunction function, const CsArguments *args) {
  uint32_t count = argument_count(args) < CS_MAX_NATIVE_ARGS ? argument_count(args) : CS_MAX_NATIVE_ARGS;
  for (uint32_t i = args->leading; i < count; i++) vm->args[i] = argument(vm, vm->frame, args, i);
  CsValue result = function(vm, vm->args);
  for (uint32_t i = 0; i < count; i++) vm->args[i] = CS_UNDEFINED;
  vm->handle_count = 0;
  cs_deliver(vm, next, result);
}

void cs_call(CsVm *vm, CsContinuation next, CsValue callee, CsValue receiver, const CsArguments *args) {
  if (!cs_is_function(callee)) {
    cs_throw_type_error(vm, "%v is not a function", callee);
  } else if (cs_class_of(callee) == CS_CLASS_NATIVE) {
    cs_call_native(vm, next, vm->host.natives[cs_int_value(CS_AS(CsNativeObject, callee)->index)].function, args);
  } else if (cs_closure_code(callee)->flags & CS_CODE_CLASS_CONSTRUCTOR) {
    const CsCode *code = cs_closure_code(callee);
    cs_throw_type_error(vm, "Class constructor %v cannot be invoked without 'new'", cs_code_string(code, code->name));
  } else {
    enter(vm, next, callee, receiver, CS_UNDEFINED, args);
  }
}

void cs_construct(CsVm *vm, CsContinuation next, CsValue callee, CsValue new_target, const CsArguments *args) {
  if (!cs_is_constructor(callee) || !cs_is_constructor(new_target)) {
    cs_throw_type_error(vm, "%v is not a constructor", cs_is_constructor(callee) ? new_target : callee);
    return;
  }
  CsValue instance = CS_UNDEFINED;
  if (cs_closure_code(callee)->kind != CS_FUNCTION_DERIVED_CONSTRUCTOR) {
    cs_root(vm, &callee);
    instance = cs_new_instance(vm, cs_root(vm, &new_target));
    cs_unroot(vm, 2);
    next.delivery |= CS_DELIVERY(CS_DELIVER_INSTANCE, 0);
  }
  if (instance != CS_NONE) enter(vm, next, callee, instance, new_target, args);
}

void cs_call_helper(CsVm *vm, CsContinuation next, CsRoot helper, CsValue first, CsValue second, CsValue third) {
  if (!cs_is_closure(vm->roots[helper])) {
    cs_throw_type_error(vm, "Helper %d is needed before the built-ins have set it", (int)helper);
    return;
  }
  vm->args[0] = first, vm->args[1] = second, vm->args[2] = third;
  enter(vm, next, vm->roots[helper], CS_UNDEFINED, CS_UNDEFINED, &(CsArguments){.leading = 3});
}

CsContinuation cs_pop_frame(CsVm *vm) {
  const CsFrameHeader *header = cs_frame_header(vm->frame);
  vm->frame = cs_frame_caller(vm->frame);
  return (CsContinuation){cs_pointer(header->return_pc), header->delivery};
}

static CsContinuation leave_frame(CsVm *vm) {
  CsContinuation next = cs_pop_frame(vm);
  if (cs_delivery_kind(next.delivery) == CS_DELIVER_RESUMED) cs_end_coroutine(vm->frame[next.delivery >> 16]);
  return next;
}

void cs_return(CsVm *vm, CsValue result) {
  CsValue receiver = vm->frame[0];
  CsContinuation next = leave_frame(vm);
  cs_deliver(vm, next,
             cs_delivery_kind(next.delivery) == CS_DELIVER_INSTANCE && !cs_is_object(result) ? receiver : result);
}

void cs_unwind(CsVm *vm) {
  for (uint32_t i = 0; i < CS_MAX_NATIVE_ARGS; i++) vm->args[i] = CS_UNDEFINED;
  for (const uint8_t *pc = vm->pc; vm->frame; leave_frame(vm)) {
    const CsCode *code = cs_frame_code(vm->frame);
    const CsHandler *handler = (const CsHandler *)(code->instructions + code->instruction_bytes);
    uint32_t position = (uint32_t)(pc - code->instructions) / 2;
    for (const CsHandler *end = handler + code->handler_count; handler < end; handler++) {
      if (position < handler->start || position >= handler->end) continue;
      vm->frame[handler->destination] = vm->exception;
      vm->exception = CS_NONE;
      vm->pc = code->instructions + 2 * handler->target;
      cs_restore_ballast(vm);
      return;
    }
    pc = cs_frame_call_site(vm->frame);
  }
  cs_vm_stop(vm, CS_RUN_FAILED);
}

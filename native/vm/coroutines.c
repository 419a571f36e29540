// A generator or async function keeps its frame in a cell while it waits, and on the stack while it runs.
#include "execute.h"

static void save_frame(CsCoroutine *coroutine, CsValue *frame, const uint8_t *resume_at, uint32_t state,
                       int32_t destination) {
  const CsCode *code = cs_frame_code(frame);
  CsValue *saved = coroutine->saved;
  for (uint32_t i = 0; i < code->tagged_count; i++) *saved++ = frame[i];
  // The collector reads plain values only, so a wide register's reference is saved among them too.
  const CsWide *wide = cs_wide_register(frame, code->tagged_count);
  for (uint32_t i = 0; i < code->wide_count; i++) *saved++ = wide[i].high == CS_WIDE_VALUE ? wide[i].low : CS_UNDEFINED;
  for (uint32_t i = code->tagged_count; i < code->frame_size; i++) *saved++ = frame[i];
  coroutine->value_count = cs_int(code->tagged_count + code->wide_count);
  coroutine->state = cs_int((int32_t)state);
  coroutine->position = cs_int((int32_t)(resume_at - code->instructions));
  coroutine->destination = cs_int(destination);
}

static void restore_frame(const CsCoroutine *coroutine, CsValue *frame, const CsCode *code) {
  for (uint32_t i = 0; i < code->tagged_count; i++) frame[i] = coroutine->saved[i];
  for (uint32_t i = code->tagged_count; i < code->frame_size; i++) frame[i] = coroutine->saved[i + code->wide_count];
  CsWide *wide = cs_wide_register(frame, code->tagged_count);
  for (uint32_t i = 0; i < code->wide_count; i++)
    if (wide[i].high == CS_WIDE_VALUE) wide[i].low = coroutine->saved[code->tagged_count + i];
}

static bool is_resumed(CsValue *frame) {
  return cs_delivery_kind(cs_frame_header(frame)->delivery) == CS_DELIVER_RESUMED;
}

void cs_start_coroutine(CsVm *vm, const CsOpStart *op) {
  if (is_resumed(vm->frame) || !cs_frame_caller(vm->frame)) {
    cs_throw_type_error(vm, "This function cannot become a coroutine");
    return;
  }
  const CsCode *code = cs_frame_code(vm->frame);
  uint32_t size = sizeof(CsCoroutine) - 4 + 4 * (code->frame_size + code->wide_count);
  CsCoroutine *coroutine = cs_allocate_cell(vm, CS_CELL_COROUTINE, size);
  if (!coroutine) return;
  coroutine->callee = cs_frame_header(vm->frame)->callee;
  save_frame(coroutine, vm->frame, CS_AFTER(op), CS_COROUTINE_NEW, -1);
  CsContinuation next = cs_pop_frame(vm);
  // If the helper's frame does not fit, the call is what throws.
  vm->pc = next.pc - 2;
  cs_call_helper(vm, next, (CsRoot)op->helper, cs_ref(coroutine), coroutine->callee, CS_UNDEFINED);
}

void cs_suspend(CsVm *vm, const CsOpSuspend *op) {
  if (!is_resumed(vm->frame) || op->kind >= CS_SUSPENSION_COUNT) {
    cs_throw_type_error(vm, "Only a coroutine can be suspended");
    return;
  }
  CsValue *frame = vm->frame;
  CsContinuation next = cs_pop_frame(vm);
  save_frame(cs_pointer(vm->frame[next.delivery >> 16]), frame, CS_AFTER(op), op->kind, op->dst);
  cs_deliver(vm, next, frame[op->src]);
}

void cs_resume(CsVm *vm, const CsOpResume *op) {
  const CsValue *held = &vm->frame[op->coroutine];
  if (!cs_is_coroutine(*held) || cs_int_value(CS_AS(CsCoroutine, *held)->state) >= CS_COROUTINE_RUNNING) {
    cs_throw_type_error(vm, "Generator is already running");
    return;
  }
  const CsCode *code = cs_closure_code(CS_AS(CsCoroutine, *held)->callee);
  if (!cs_reserve_stack(vm, code->frame_size + CS_FRAME_HEADER_WORDS)) return;

  CsCoroutine *coroutine = cs_pointer(*held);
  CsValue sent = vm->frame[op->src];
  CsContinuation next = {CS_AFTER(op), CS_DELIVERY(CS_DELIVER_RESUMED, op->dst) | (uint32_t)op->coroutine << 16};
  CsValue *frame = cs_push_frame(vm, next, coroutine->callee);
  restore_frame(coroutine, frame, code);
  coroutine->state = cs_int(CS_COROUTINE_RUNNING);
  coroutine->value_count = cs_int(0);
  vm->pc += cs_int_value(coroutine->position);
  if (op->opcode == CS_OP_ResumeThrow) {
    // The handlers that count are those around the suspension.
    vm->pc -= 2;
    vm->exception = sent;
  } else if (cs_int_value(coroutine->destination) >= 0) {
    frame[cs_int_value(coroutine->destination)] = sent;
  }
}

void cs_end_coroutine(CsValue coroutine) {
  CS_AS(CsCoroutine, coroutine)->state = cs_int(CS_COROUTINE_ENDED);
  CS_AS(CsCoroutine, coroutine)->value_count = cs_int(0);
  CS_AS(CsCoroutine, coroutine)->callee = CS_UNDEFINED;
}

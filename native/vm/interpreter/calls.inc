// Calls of closures that take no rest array, and returns to them.

// Pushes the frame of `callee`, whose code is `code`, with `count` arguments from the registers `items`, and goes on
// in it. It will return to `next`.
#define ENTER_WITH(items, count, next, this_value, delivery_word, ...)                                                 \
  do {                                                                                                                 \
    CsValue *frame = r - CS_FRAME_HEADER_WORDS - code->frame_size, *frame_end = r - CS_FRAME_HEADER_WORDS;             \
    REQUIRE(frame - CS_FRAME_HEADER_WORDS >= vm->heap_top);                                                            \
    uint32_t given = (count) < code->parameter_count ? (count) : code->parameter_count;                                \
    *cs_frame_header(frame) = (CsFrameHeader){(delivery_word), cs_ref(next), cs_ref(r), callee};                       \
    frame[0] = (this_value);                                                                                           \
    copy_registers(frame + 1, r, items, given);                                                                        \
    fill_undefined(frame + 1 + given, frame_end);                                                                      \
    __VA_ARGS__;                                                                                                       \
    r = frame;                                                                                                         \
    pc = code->instructions;                                                                                           \
    SPEND_AND_DISPATCH();                                                                                              \
  } while (0)

#define ENTER(...) ENTER_WITH(op->items, op->count, CS_AFTER_LIST(op), __VA_ARGS__)

#define CALL(function, this_value)                                                                                     \
  CsValue callee = (function);                                                                                         \
  REQUIRE(cs_is_closure(callee));                                                                                      \
  const CsCode *code = cs_closure_code(callee);                                                                        \
  REQUIRE(code->flags == 0);                                                                                           \
  ENTER(this_value, op->dst, )

OP(Call) { CALL(r[op->callee], CS_UNDEFINED); }
OP(CallMethod) { CALL(r[op->callee], r[op->receiver]); }
OP(CallSlot) { CALL(cs_frame_module(r)->slots[op->slot], CS_UNDEFINED); }
OP(CallHelper) { CALL(vm->roots[op->helper], CS_UNDEFINED); }

OP(CallSelf) {
  CsValue callee = cs_frame_header(r)->callee;
  const CsCode *code = cs_closure_code(callee);
  REQUIRE(code->flags == 0);
  ENTER(CS_UNDEFINED, op->dst, );
}

#define PUSH()                                                                                                         \
  REQUIRE(IS_PLAIN_ARRAY(r[op->receiver]) && !vm->builtins_changed);                                                   \
  CsArray *array = cs_pointer(r[op->receiver]);                                                                        \
  CsValue length = array->length;                                                                                      \
  REQUIRE(length >> 1 < cs_vector_length(array->elements));                                                            \
  cs_vector_items(array->elements)[length >> 1] = r[op->item];                                                         \
  RESULT(array->length = length + 2)

OP(CallPush) { PUSH(); }
OP(CallFoundPush) { PUSH(); }

OP(CallPop) {
  REQUIRE(IS_PLAIN_ARRAY(r[op->receiver]) && !vm->builtins_changed);
  CsArray *array = cs_pointer(r[op->receiver]);
  uint32_t last = (array->length >> 1) - 1;
  REQUIRE(last < cs_vector_length(array->elements));
  CsValue *place = cs_vector_items(array->elements) + last, item = *place;
  REQUIRE(item != CS_HOLE);
  *place = CS_HOLE;
  array->length -= 2;
  RESULT(item);
}

#define CHAR_CODE_AT()                                                                                                 \
  CsValue string = r[op->receiver], index = r[op->index];                                                              \
  REQUIRE(IS_ASCII_STRING(string) && cs_is_int(index) && !vm->builtins_changed);                                       \
  CsText text = cs_text(string);                                                                                       \
  REQUIRE(index >> 1 < text.size);                                                                                     \
  RESULT(cs_int(text.bytes[index >> 1]))

OP(CallCharCodeAt) { CHAR_CODE_AT(); }
OP(CallFoundCharCodeAt) { CHAR_CODE_AT(); }

OP(CallField) {
  CsValue receiver = r[op->receiver], holder = receiver;
  REQUIRE(cs_is_ref(receiver));
  if (CS_UNLIKELY(cs_first_word(receiver) & 1)) {
    // The string prototype's own `length` is no function, so it cannot be mistaken for the string's.
    holder = vm->roots[CS_ROOT_stringPrototype];
    REQUIRE(cs_is_string(receiver) && cs_is_ref(holder));
  }
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(holder), cs_constant(op, op->name));
  REQUIRE(entry);
  CALL(*cs_cache_address(entry, holder), receiver);
}

OP(Construct) {
  CsValue callee = r[op->callee], new_target = r[op->new_target], instance = CS_UNDEFINED;
  REQUIRE(cs_is_closure(callee) && cs_is_closure(new_target));
  const CsCode *code = cs_closure_code(callee);
  REQUIRE(!(code->flags & (CS_CODE_REST | CS_CODE_ARGUMENTS)));
  // Only a constructor has this entry.
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(new_target), CS_CACHE_INSTANCE_KEY);
  REQUIRE(entry);
  if (code->kind != CS_FUNCTION_DERIVED_CONSTRUCTOR) {
    const CsLayout *shape = cs_pointer(entry->data);
    REQUIRE((code->kind | CS_FUNCTION_BASE_CONSTRUCTOR) == CS_FUNCTION_BASE_CONSTRUCTOR);
    REQUIRE(shape->prototype == *CS_AS(CsValue, entry->offset));
    // If the frame then doesn't fit, this is garbage, which nothing reads.
    CsValue *object = cs_try_allocate(vm, r, shape->words);
    REQUIRE(object);
    object[0] = cs_ref(shape);
    fill_undefined(object + 1, object + shape->words);
    instance = cs_ref(object);
  }
  ENTER(instance, CS_DELIVERY(instance == CS_UNDEFINED ? CS_DELIVER_TAGGED : CS_DELIVER_INSTANCE, op->dst),
        if (code->flags & CS_CODE_NEW_TARGET) frame[1 + code->parameter_count] = new_target);
}

OP(CallNative) {
  vm->pc = pc;
  vm->frame = r;
  vm->budget = budget;
  copy_registers(vm->args, r, op->items, op->count);
  CsValue result = cs_core_natives[op->native](vm, vm->args);
  fill_undefined(vm->args, vm->args + op->count);
  if (CS_UNLIKELY(result == CS_NONE)) goto settle;
  vm->handle_count = 0;
  budget = vm->budget;
  r[op->dst] = result;
  pc = CS_AFTER_LIST(op);
  SPEND_AND_DISPATCH();
}

#define RETURN(value)                                                                                                  \
  CsValue result = (value);                                                                                            \
  const CsFrameHeader *header = cs_frame_header(r);                                                                    \
  uint32_t destination = header->delivery;                                                                             \
  if (CS_UNLIKELY(destination > 0xff)) {                                                                               \
    REQUIRE(cs_delivery_kind(destination) == CS_DELIVER_INSTANCE);                                                     \
    if (!cs_is_object(result)) result = r[0];                                                                          \
    destination &= 0xff;                                                                                               \
  }                                                                                                                    \
  pc = cs_pointer(header->return_pc);                                                                                  \
  r = cs_pointer(header->caller);                                                                                      \
  r[destination] = result;                                                                                             \
  DISPATCH()

OP(Return) { RETURN(r[op->src]); }
OP(ReturnUndefined) { RETURN(CS_UNDEFINED); }

LABEL(Apply)
LABEL(ConstructApply)
LABEL(Throw)
LABEL(Start)
LABEL(Suspend)
LABEL(Resume)
LABEL(ResumeThrow)
goto slow;

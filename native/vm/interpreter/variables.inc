// Constants, captures, boxes and module slots.

#define CALLEE CS_AS(CsClosure, cs_frame_header(r)->callee)

OP(Move) { RESULT(r[op->src]); }
OP(LoadUndefined) { RESULT(CS_UNDEFINED); }
OP(LoadNull) { RESULT(CS_NULL); }
OP(LoadTrue) { RESULT(CS_TRUE); }
OP(LoadFalse) { RESULT(CS_FALSE); }
OP(LoadHole) { RESULT(CS_HOLE); }
OP(LoadInt) { RESULT(cs_int(op->value)); }
OP(LoadLargeInt) { RESULT(cs_int(cs_operand32(op->value))); }
OP(LoadConstant) { RESULT(cs_constant(op, op->value)); }
OP(LoadFarConstant) { RESULT(cs_constant(op, cs_operand32(op->value))); }
OP(LoadCallee) { RESULT(cs_frame_header(r)->callee); }
OP(LoadCapture) { RESULT(CALLEE->captures[op->index]); }
OP(LoadSlot) { RESULT(cs_frame_module(r)->slots[op->slot]); }

OP(CheckInitialized) {
  REQUIRE(r[op->src] != CS_HOLE);
  NEXT();
}

OP(NewBox) {
  CsBox *box = cs_try_allocate(vm, r, CS_WORDS(CsBox));
  REQUIRE(box);
  *box = (CsBox){CS_BOX_HEADER, r[op->src]};
  RESULT(cs_ref(box));
}

OP(LoadBox) {
  REQUIRE(cs_is_box(r[op->box]));
  RESULT(CS_AS(CsBox, r[op->box])->value);
}

OP(LoadCapturedBox) {
  CsValue box = CALLEE->captures[op->index];
  REQUIRE(cs_is_box(box));
  RESULT(CS_AS(CsBox, box)->value);
}

// The exact header also rules out a box in ROM.
#define STORE_IN_BOX(source)                                                                                           \
  CsValue box = (source);                                                                                              \
  REQUIRE(cs_is_ref(box) && cs_first_word(box) == CS_BOX_HEADER);                                                      \
  CS_AS(CsBox, box)->value = r[op->src];                                                                               \
  NEXT()

OP(StoreBox) { STORE_IN_BOX(r[op->box]); }
OP(StoreCapturedBox) { STORE_IN_BOX(CALLEE->captures[op->index]); }
OP(StoreShared) { STORE_IN_BOX(cs_frame_module(r)->slots[op->slot]); }

OP(LoadSlotChecked) {
  CsValue value = cs_frame_module(r)->slots[op->slot];
  REQUIRE(value != CS_HOLE);
  RESULT(value);
}

OP(StoreSlot) {
  CsModule *module = cs_frame_module(r);
  REQUIRE(!(module->header & CS_HEADER_READ_ONLY));
  module->slots[op->slot] = r[op->src];
  NEXT();
}

OP(LoadShared) {
  CsValue value = CS_AS(CsBox, cs_frame_module(r)->slots[op->slot])->value;
  REQUIRE(value != CS_HOLE);
  RESULT(value);
}

OP(LoadGlobal) {
  CsValue global = vm->roots[CS_ROOT_global];
  const CsCacheEntry *entry = cs_cache_find(vm, cs_first_word(global), cs_constant(op, op->name));
  REQUIRE(entry);
  // The cache gives undefined for a name that is missing, too.
  CsValue value = *cs_cache_address(entry, global);
  REQUIRE(value != CS_UNDEFINED);
  RESULT(value);
}

// Machine arithmetic and flat memory. A float is its bits in a raw register, and a memory is a bytes cell.

#define ROTATE_LEFT(word, count) ((word) << ((count) & 31) | (word) >> (-(uint32_t)(count) & 31))
#define FLOAT_ARITHMETIC(symbol) RESULT(cs_float_bits(cs_bits_float(r[op->a]) symbol cs_bits_float(r[op->b])))

OP(RawRotateLeft) { RESULT(ROTATE_LEFT(r[op->a], r[op->b])); }
OP(RawRotateLeftImm) { RESULT(ROTATE_LEFT(r[op->a], op->b)); }
OP(RawSelect) { RESULT(r[r[op->condition] ? op->a : op->b]); }
OP(JumpIfRawBelow) { JUMP_IF(r[op->a] < r[op->b]); }
OP(JumpIfRawBelowEqual) { JUMP_IF(r[op->a] <= r[op->b]); }
OP(FloatAdd) { FLOAT_ARITHMETIC(+); }
OP(FloatSubtract) { FLOAT_ARITHMETIC(-); }
OP(FloatMultiply) { FLOAT_ARITHMETIC(*); }
OP(RawHigh) { RESULT(vm->calculated.high); }

OP(Calculate) {
  REQUIRE(!cs_calculate(&vm->calculated, op, r));
  RESULT(vm->calculated.low);
}

OP(NumberBits) {
  REQUIRE(cs_is_number(r[op->src]));
  vm->calculated = cs_wide_from_double(cs_wide_number(cs_widen(r[op->src])));
  RESULT(vm->calculated.low);
}

OP(NumberFromBits) {
  CsWide number = {r[op->low], r[op->high]};
  bool is_nan = (number.high & 0x7fffffff) + (number.low != 0) > 0x7ff00000;
  CALL_OUT(cs_narrow(vm, is_nan ? CS_WIDE_NAN : number));
  NEXT();
}

OP(MemoryOf) {
  REQUIRE(cs_is_typed_array(r[op->array]));
  RESULT(CS_AS(CsTypedArray, r[op->array])->bytes);
}

// Declares `bytes`. No cell has 2^24 bytes, so below that the sums cannot wrap. A cell in ROM has another header.
#define ACCESS_AT(start, size)                                                                                         \
  CsValue memory = r[op->memory];                                                                                      \
  REQUIRE(cs_is_ref(memory));                                                                                          \
  uint32_t header = cs_first_word(memory), address = (start), end = address + (uint16_t)op->offset + (size);           \
  REQUIRE((uint8_t)header == CS_HEADER(CS_CELL_BYTES, 0));                                                             \
  REQUIRE(address < header >> 8);                                                                                      \
  REQUIRE(end <= header >> 8);                                                                                         \
  uint8_t *bytes = cs_bytes_data(memory) + end - (size)

#define ACCESS(size) ACCESS_AT(r[op->address], size)

// The unaligned case is a call, or the compiler would read both a byte at a time.
#define LOAD_WORD()                                                                                                    \
  if (CS_LIKELY(end % 4 == 0)) RESULT(*(const uint32_t *)bytes);                                                       \
  RESULT(cs_load_unaligned(bytes))

OP(LoadMemoryInt8) {
  ACCESS(1);
  RESULT((uint32_t)(int8_t)bytes[0]);
}

OP(LoadMemoryUint8) {
  ACCESS(1);
  RESULT(bytes[0]);
}

OP(LoadMemoryInt16) {
  ACCESS(2);
  RESULT((uint32_t)(int16_t)(bytes[0] | bytes[1] << 8));
}

OP(LoadMemoryUint16) {
  ACCESS(2);
  RESULT((uint32_t)(bytes[0] | bytes[1] << 8));
}

OP(LoadMemory32) {
  ACCESS(4);
  LOAD_WORD();
}

OP(LoadIndexedUint8) {
  ACCESS_AT(r[op->address] + r[op->index], 1);
  RESULT(bytes[0]);
}

OP(LoadIndexed32) {
  ACCESS_AT(r[op->address] + (r[op->index] << (op->shift & 31)), 4);
  LOAD_WORD();
}

OP(StoreMemory8) {
  ACCESS(1);
  bytes[0] = (uint8_t)r[op->src];
  NEXT();
}

OP(StoreMemory16) {
  ACCESS(2);
  uint32_t word = r[op->src];
  bytes[0] = (uint8_t)word, bytes[1] = (uint8_t)(word >> 8);
  NEXT();
}

OP(StoreMemory32) {
  ACCESS(4);
  uint32_t word = r[op->src];
  if (CS_LIKELY(end % 4 == 0))
    *(uint32_t *)bytes = word;
  else
    for (uint32_t i = 0; i < 4; i++) bytes[i] = (uint8_t)(word >> 8 * i);
  NEXT();
}

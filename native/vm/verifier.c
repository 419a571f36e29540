// Proves, before any of a unit runs, that each operand names something of its kind and each jump lands on an
// instruction. It says nothing about the values in registers: every instruction checks those itself.
#include "execute.h"
#include "unit.h"

// Instruction starts are noted for this many bytes of a function at a time, so that no heap is needed.
#define WINDOW_SIZE 8192
#define MAX_FUNCTION_SIZE (1u << 20)

typedef struct {
  uint8_t fixed_size;
  bool terminates;
  uint8_t operand_count;
  struct {
    uint8_t kind, offset;
  } operands[CS_MAX_OPERANDS];
} Rule;

static const Rule rules[CS_OP_COUNT] = {CS_OPCODE_RULES};

typedef struct {
  const CsUnit *unit;
  bool trusted;
  const CsCode *code;
  uint32_t window_start;
  uint8_t starts[WINDOW_SIZE / 16];
} Verifier;

#define TYPE_BIT(type) (1u << (type))
#define NAME_TYPES (TYPE_BIT(CS_CELL_STRING) | TYPE_BIT(CS_CELL_PRIVATE_NAME))

static uint32_t offset_in(const CsUnit *unit, const void *address) {
  return (uint32_t)((const uint8_t *)address - (const uint8_t *)unit);
}

// The cell that starts at `offset`, if there is one of these types.
static const uint32_t *cell_at(const CsUnit *unit, uint32_t offset, uint32_t types) {
  for (uint32_t low = 0, high = unit->cell_count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (unit->directory[middle] == offset) {
      const uint32_t *cell = (const uint32_t *)unit + offset / 4;
      return TYPE_BIT(cs_header_type(*cell)) & types ? cell : NULL;
    }
    if (unit->directory[middle] < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return NULL;
}

static bool string_at(const CsUnit *unit, const void *from, uint32_t distance) {
  return cell_at(unit, offset_in(unit, from) + distance, TYPE_BIT(CS_CELL_STRING));
}

static bool is_well_formed(const CsBytes *string) {
  uint32_t size = string->header >> 8;
  bool ascii = true;
  for (uint32_t i = 0; i < size;) {
    uint8_t canonical[3];
    uint32_t length = cs_unit_size(string->bytes[i]);
    if (length > size - i || cs_encode_unit(cs_decode_unit(string->bytes + i), canonical) != length) return false;
    if (memcmp(canonical, string->bytes + i, length) != 0) return false;
    ascii &= length == 1;
    i += length;
  }
  return (string->header & 0xe0) == (ascii ? CS_HEADER_ASCII : 0);
}

static bool is_canonical(const CsNumber *number) {
  if (number->header != CS_NUMBER_HEADER || cs_exact_int(number->bits) != CS_NONE) return false;
  bool finite = (number->bits.high & 0x7ff00000) != 0x7ff00000;
  return finite || (number->bits.low == 0 && (number->bits.high & 0x7ffff) == 0);
}

static uint32_t list_length(const uint8_t *pc) {
  const Rule *rule = &rules[*pc];
  bool has_list = rule->operand_count > 0 && rule->operands[rule->operand_count - 1].kind == CS_OPERAND_LIST;
  return has_list ? pc[rule->fixed_size - 1] : 0;
}

static uint32_t instruction_size(const uint8_t *pc) { return (rules[*pc].fixed_size + list_length(pc) + 1) & ~1u; }

// A target outside the window has its turn in another.
static bool is_target(const Verifier *verifier, uint32_t offset) {
  if (offset >= verifier->code->instruction_bytes || offset & 1) return false;
  uint32_t step = (offset - verifier->window_start) / 2;
  return step >= WINDOW_SIZE / 2 || verifier->starts[step / 8] >> (step % 8) & 1;
}

static bool jumps_follow(const CsCode *code, uint32_t position, uint32_t count) {
  if (position + count * sizeof(CsOpJump) >= code->instruction_bytes) return false;
  for (uint32_t i = 0; i < count; i++)
    if (code->instructions[position + i * sizeof(CsOpJump)] != CS_OP_Jump) return false;
  return true;
}

static bool is_valid_operand(const Verifier *verifier, const uint8_t *pc, uint32_t kind, const uint8_t *field) {
  const CsUnit *unit = verifier->unit;
  const CsCode *code = verifier->code;
  const uint16_t *halves = (const void *)field;
  uint32_t first_raw = code->tagged_count + 2u * code->wide_count;
  uint32_t position = (uint32_t)(pc - code->instructions), anchor = offset_in(unit, pc) & ~3u;
  const uint32_t *cell;
  switch (kind) {
  case CS_OPERAND_IN:
    return *field < code->tagged_count;
  case CS_OPERAND_OUT:
    return *field > 0 && *field < code->tagged_count;
  case CS_OPERAND_RAW_IN:
  case CS_OPERAND_RAW_OUT:
    return *field >= first_raw && *field < code->frame_size;
  case CS_OPERAND_WIDE_IN:
  case CS_OPERAND_WIDE_OUT:
    return *field >= code->tagged_count && *field < first_raw && (*field - code->tagged_count) % 2 == 0;
  case CS_OPERAND_JUMP:
    // A continuation keeps the distance from the next instruction in 16 bits of 2-byte steps, which any i16 fits.
    return is_target(verifier, position + (uint32_t)(int16_t)*halves);
  case CS_OPERAND_FAR_JUMP:
    return is_target(verifier, position + (uint32_t)cs_operand32(halves));
  case CS_OPERAND_NAME:
    return cell_at(unit, anchor + 4u * *halves, NAME_TYPES);
  case CS_OPERAND_CONSTANT:
    return cell_at(unit, anchor + 4u * *halves, NAME_TYPES | TYPE_BIT(CS_CELL_NUMBER));
  case CS_OPERAND_FAR_CONSTANT:
    return cell_at(unit, anchor + 4u * (uint32_t)cs_operand32(halves), NAME_TYPES | TYPE_BIT(CS_CELL_NUMBER));
  case CS_OPERAND_CODE:
    cell = cell_at(unit, anchor + 4u * (uint32_t)cs_operand32(halves), TYPE_BIT(CS_CELL_CODE));
    return cell && ((const CsCode *)cell)->capture_count == list_length(pc);
  case CS_OPERAND_KEYS:
    cell = cell_at(unit, anchor + 4u * *halves, TYPE_BIT(CS_CELL_KEYS));
    return cell && *cell >> 8 == 4 * list_length(pc);
  case CS_OPERAND_SLOT:
    return *halves >= unit->box_count && *halves < unit->slot_count;
  case CS_OPERAND_BOX_SLOT:
    return *halves < unit->box_count;
  case CS_OPERAND_CAPTURE:
    return *field < code->capture_count;
  case CS_OPERAND_HELPER:
    return *field != CS_HELPER_main && *field < CS_HELPER_COUNT;
  case CS_OPERAND_NATIVE:
    return verifier->trusted && *halves < cs_core_native_count && list_length(pc) <= CS_MAX_NATIVE_ARGS;
  case CS_OPERAND_RELATION:
    return *field >= CS_OPERATOR_LESS && *field < CS_OPERATOR_COUNT;
  case CS_OPERAND_MATH:
    return *field < CS_MATH_COUNT;
  case CS_OPERAND_CASES:
    return jumps_follow(code, position + instruction_size(pc), *field);
  case CS_OPERAND_LIST:
    for (uint32_t i = 1; i <= *field; i++)
      if (field[i] >= code->tagged_count) return false;
    return true;
  default:
    return true;
  }
}

static const char *find_starts(Verifier *verifier) {
  const CsCode *code = verifier->code;
  memset(verifier->starts, 0, sizeof verifier->starts);
  bool terminated = false;
  for (uint32_t offset = 0; offset < code->instruction_bytes;) {
    const uint8_t *pc = code->instructions + offset;
    uint32_t left = code->instruction_bytes - offset, step = (offset - verifier->window_start) / 2;
    if (*pc >= CS_OP_COUNT) return "it has an instruction that this firmware lacks";
    if (rules[*pc].fixed_size > left || instruction_size(pc) > left) return "an instruction is cut short";
    if (step < WINDOW_SIZE / 2) verifier->starts[step / 8] |= (uint8_t)(1 << (step % 8));
    terminated = rules[*pc].terminates;
    offset += instruction_size(pc);
  }
  return terminated ? NULL : "a function runs past its end";
}

static const char *verify_window(Verifier *verifier) {
  const char *fault = find_starts(verifier);
  if (fault) return fault;
  const CsCode *code = verifier->code;
  const uint8_t *end = code->instructions + code->instruction_bytes;
  for (const uint8_t *pc = code->instructions; pc < end; pc += instruction_size(pc)) {
    const Rule *rule = &rules[*pc];
    for (uint32_t i = 0; i < rule->operand_count; i++) {
      uint32_t kind = rule->operands[i].kind;
      if (verifier->window_start > 0 && kind != CS_OPERAND_JUMP && kind != CS_OPERAND_FAR_JUMP) continue;
      if (!is_valid_operand(verifier, pc, kind, pc + rule->operands[i].offset)) return "an operand is out of range";
    }
  }
  const CsHandler *handlers = (const CsHandler *)end;
  for (const CsHandler *handler = handlers; handler < handlers + code->handler_count; handler++)
    if (!is_target(verifier, 2u * handler->target) || handler->destination >= code->tagged_count)
      return "an exception handler is out of range";
  return NULL;
}

static const char *verify_code(Verifier *verifier, const CsCode *code) {
  uint32_t tables = (code->header >> 8) - (sizeof(CsCode) - 4);
  if (code->instruction_bytes == 0 || code->instruction_bytes > MAX_FUNCTION_SIZE || code->instruction_bytes & 1 ||
      code->instruction_bytes + sizeof(CsHandler) * code->handler_count > tables)
    return "a function's parts do not fit in it";
  uint32_t extras = !!(code->flags & (CS_CODE_REST | CS_CODE_ARGUMENTS)) + !!(code->flags & CS_CODE_NEW_TARGET);
  if (1 + code->parameter_count + extras > code->tagged_count ||
      code->tagged_count + 2 * code->wide_count > code->frame_size)
    return "a function's registers do not fit in its frame";
  if (code->kind >= CS_FUNCTION_COUNT || code->flags >= 2 * CS_CODE_CLASS_CONSTRUCTOR)
    return "a function is of an unknown kind";
  if (!string_at(verifier->unit, code, (uint32_t)code->name) || !string_at(verifier->unit, code, (uint32_t)code->file))
    return "a function has no name";
  CsText table = cs_position_table(code);
  for (CsPositionEntry entry = {0}; cs_read_position(&table, &entry);)
    if (entry.starts_inlined && !(string_at(verifier->unit, code, (uint32_t)entry.name) &&
                                  string_at(verifier->unit, code, (uint32_t)entry.file)))
      return "an inlined function has no name";

  verifier->code = code;
  const char *fault = NULL;
  for (verifier->window_start = 0; !fault && verifier->window_start < code->instruction_bytes;
       verifier->window_start += WINDOW_SIZE)
    fault = verify_window(verifier);
  return fault;
}

static const char *verify_cell(Verifier *verifier, const uint32_t *cell) {
  switch (cs_header_type(*cell)) {
  case CS_CELL_STRING:
  case CS_CELL_PRIVATE_NAME:
    return is_well_formed((const CsBytes *)cell) ? NULL : "a string is malformed";
  case CS_CELL_NUMBER:
    return is_canonical((const CsNumber *)cell) ? NULL : "a number is malformed";
  case CS_CELL_KEYS:
    for (uint32_t i = 1; i <= *cell >> 10; i++)
      if (!string_at(verifier->unit, cell, cell[i])) return "a key is not a string";
    return NULL;
  case CS_CELL_CODE:
    return verify_code(verifier, (const CsCode *)cell);
  default:
    return "a cell is of an unknown type";
  }
}

static bool cells_tile(const CsUnit *unit) {
  if (unit->cell_count > (unit->size - sizeof(CsUnit)) / 4) return false;
  uint32_t offset = sizeof(CsUnit) + 4 * unit->cell_count;
  for (uint32_t i = 0; i < unit->cell_count; i++) {
    if (unit->directory[i] != offset || offset >= unit->size) return false;
    uint32_t header = ((const uint32_t *)unit)[offset / 4];
    if (!(header & 1) || (cs_header_type(header) == CS_CELL_CODE && header >> 8 < sizeof(CsCode) - 4)) return false;
    offset += 4 + (((header >> 8) + 3) & ~3u);
  }
  return offset == unit->size;
}

static bool is_entry_point(const CsUnit *unit, uint32_t offset) {
  const CsCode *code = (const CsCode *)cell_at(unit, offset, TYPE_BIT(CS_CELL_CODE));
  return code && code->capture_count == 0;
}

const char *cs_verify(const CsUnit *unit, size_t size, bool trusted) {
  if ((uintptr_t)unit & 3 || size < sizeof(CsUnit) || unit->magic != CS_UNIT_MAGIC)
    return "it is not a compiled module";
  if (unit->version != CS_BYTECODE_VERSION) return "it was made for another version of the bytecode";
  if (unit->size != size || size & 3 || size > INT32_MAX || !cells_tile(unit))
    return "its parts do not add up to its size";
  if (unit->slot_count > 0x10000 || unit->box_count > unit->slot_count) return "it has too many variables";
  if (!is_entry_point(unit, unit->instantiate) || !is_entry_point(unit, unit->evaluate) ||
      !string_at(unit, unit, unit->metadata))
    return "it has no entry point";

  Verifier verifier = {.unit = unit, .trusted = trusted};
  const char *fault = NULL;
  for (uint32_t i = 0; !fault && i < unit->cell_count; i++)
    fault = verify_cell(&verifier, (const uint32_t *)unit + unit->directory[i] / 4);
  return fault;
}

const char *cs_verify_unit(const uint8_t *unit, size_t size) { return cs_verify((const void *)unit, size, false); }

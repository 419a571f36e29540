// A function's position table, which compiler/bytecode/format.ts describes.
#include "execute.h"

CsText cs_position_table(const CsCode *code) {
  const uint8_t *first = code->instructions + code->instruction_bytes + sizeof(CsHandler) * code->handler_count;
  return (CsText){first, (uint32_t)((const uint8_t *)code + 4 + (code->header >> 8) - first)};
}

// Zero from the end on.
static uint32_t read_byte(CsText *table) { return table->size > 0 ? (table->size--, *table->bytes++) : 0; }

static uint32_t read_varint(CsText *table) {
  uint32_t value = 0;
  for (uint32_t shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
    byte = read_byte(table);
    if (shift < 32) value |= (byte & 0x7f) << shift;
  }
  return value;
}

static int32_t read_word(CsText *table) {
  uint32_t word = 0;
  for (uint32_t shift = 0; shift < 32; shift += 8) word |= read_byte(table) << shift;
  return (int32_t)word;
}

bool cs_read_position(CsText *table, CsPositionEntry *entry) {
  if (table->size == 0) return false;
  entry->steps += read_varint(table);
  uint32_t zigzag = read_varint(table);
  entry->line += (zigzag >> 1) ^ (0u - (zigzag & 1));
  entry->column = read_varint(table);
  entry->starts_inlined = entry->column == 0 && read_byte(table);
  if (entry->starts_inlined) {
    entry->name = read_word(table);
    entry->file = read_word(table);
  }
  return true;
}

uint32_t cs_positions_at(const CsCode *code, uint32_t steps, CsPosition chain[CS_MAX_INLINE_DEPTH + 1]) {
  uint32_t depth = 0;
  chain[0] = (CsPosition){cs_code_string(code, code->name), cs_code_string(code, code->file), 0, 0};
  CsText table = cs_position_table(code);
  for (CsPositionEntry entry = {0}; cs_read_position(&table, &entry) && (entry.steps <= steps || chain[0].line == 0);) {
    if (entry.column > 0) {
      chain[depth].line = entry.line;
      chain[depth].column = entry.column;
    } else if (!entry.starts_inlined) {
      depth -= depth > 0;
    } else if (depth < CS_MAX_INLINE_DEPTH) {
      chain[++depth] = (CsPosition){cs_code_string(code, entry.name), cs_code_string(code, entry.file), 0, 0};
    }
  }
  return depth + 1;
}

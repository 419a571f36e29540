// JSON.parse without recursion. The members of unfinished containers wait on a stack in the heap, so that each array
// and object is made once, at its exact size. Messages are V8's.
#include "natives.h"
#include "objects.h"
#include "text.h"

typedef struct {
  CsVm *vm;
  CsHandle source;
  // Found again by each push, which follows whatever allocates.
  CsText text;
  uint32_t offset;
  CsValue stack;
  uint32_t depth;
  // Where the innermost container's members begin on the stack, times two, plus one for an object. Zero at the top
  // level. The frame around it is saved just below them.
  uint32_t frame;
} Parser;

enum { END = -1, CONTEXT_LENGTH = 10 };

static void find_text(Parser *parser) { parser->text = cs_text(*parser->source); }

CS_INLINE int32_t peek(const Parser *parser) {
  return parser->offset < parser->text.size ? parser->text.bytes[parser->offset] : END;
}

static int32_t skip_space(Parser *parser) {
  int32_t byte;
  while ((byte = peek(parser)) == ' ' || byte == '\n' || byte == '\r' || byte == '\t') parser->offset++;
  return byte;
}

CS_INLINE int32_t peek_token(Parser *parser) {
  int32_t byte = peek(parser);
  return CS_LIKELY(byte > ' ') ? byte : skip_space(parser);
}

static bool is_digit(int32_t byte) { return byte >= '0' && byte <= '9'; }

static CsValue fail(Parser *parser, const char *problem) {
  return cs_throw_syntax_error(parser->vm, "%s JSON at position %d", problem,
                               (int)cs_string_index(parser->vm, *parser->source, parser->offset));
}

static void copy_units(Parser *parser, uint32_t start, uint32_t end, char *out) {
  uint32_t first = cs_string_offset(parser->vm, *parser->source, start);
  uint32_t size = cs_string_offset(parser->vm, *parser->source, end) - first;
  memcpy(out, cs_text(*parser->source).bytes + first, size);
  out[size] = 0;
}

static CsValue fail_unexpected(Parser *parser) {
  int32_t byte = peek(parser);
  if (byte == END) return cs_throw_syntax_error(parser->vm, "Unexpected end of JSON input");
  if (byte == '"') return fail(parser, "Unexpected string in");
  if (byte == '-' || is_digit(byte)) return fail(parser, "Unexpected number in");

  uint32_t length = cs_string_length(parser->vm, *parser->source);
  uint32_t index = cs_string_index(parser->vm, *parser->source, parser->offset);
  bool cut_start = length > 2 * CONTEXT_LENGTH && index >= CONTEXT_LENGTH;
  bool cut_end = length > 2 * CONTEXT_LENGTH && index < length - CONTEXT_LENGTH;
  char token[4], context[2 * CONTEXT_LENGTH * 3 + 1];
  copy_units(parser, index, index + 1, token);
  copy_units(parser, cut_start ? index - CONTEXT_LENGTH : 0, cut_end ? index + CONTEXT_LENGTH : length, context);
  static const char *const stringified[] = {"undefined", "NaN", "Infinity", "[object Object]"};
  for (uint32_t i = 0; i < sizeof stringified / sizeof *stringified; i++)
    if (strlen(stringified[i]) == length && !memcmp(context, stringified[i], length))
      return cs_throw_syntax_error(parser->vm, "\"%s\" is not valid JSON", context);
  return cs_throw_syntax_error(parser->vm, "Unexpected token '%s', %s\"%s\"%s is not valid JSON", token,
                               cut_start ? "..." : "", context, cut_end ? "..." : "");
}

// Reads what follows a backslash, or gives -1 with the offset at the fault.
static int32_t read_escape(CsText text, uint32_t *offset) {
  static const char escapes[] = "\"\"\\\\//b\bf\fn\nr\rt\t";
  if (*offset == text.size) return -1;
  for (const char *escape = escapes; *escape; escape += 2) {
    if (text.bytes[*offset] != *escape) continue;
    ++*offset;
    return escape[1];
  }
  if (text.bytes[*offset] != 'u') return -1;
  uint32_t unit = 0;
  for (uint32_t i = 0; i < 4; i++) {
    if (++*offset == text.size || cs_digit_value(text.bytes[*offset]) >= 16) return -1;
    unit = unit * 16 + cs_digit_value(text.bytes[*offset]);
  }
  ++*offset;
  return (int32_t)unit;
}

// `context` is the offset of a string that is known to be valid.
static uint32_t unescape(CsText text, uint8_t *out, const void *context) {
  uint32_t size = 0;
  for (uint32_t offset = *(const uint32_t *)context; text.bytes[offset] != '"';) {
    uint8_t byte = text.bytes[offset++];
    if (byte == '\\') {
      size = cs_put_code_point((uint32_t)read_escape(text, &offset), out, size);
    } else {
      if (out) out[size] = byte;
      size++;
    }
  }
  return size;
}

static CsValue read_string(Parser *parser) {
  CsText text = parser->text;
  uint32_t start = parser->offset + 1;
  bool escaped = false;
  for (uint32_t offset = start;;) {
    const uint8_t *at = text.bytes + offset, *end = text.bytes + text.size;
    while (at != end && (!(cs_byte_kinds[*at] & CS_BYTE_QUOTED) || *at >= 0x80)) at++;
    parser->offset = offset = (uint32_t)(at - text.bytes);
    if (at == end) return fail(parser, "Unterminated string in");
    uint8_t byte = *at;
    if (byte < ' ') return fail(parser, "Bad control character in string literal in");
    parser->offset++;
    if (byte == '"')
      return escaped ? cs_string_transform(parser->vm, parser->source, unescape, &start)
                     : cs_string_slice(parser->vm, parser->source, start, offset);
    if (read_escape(text, &parser->offset) < 0) {
      if (parser->offset > offset + 1) return fail(parser, "Bad Unicode escape in");
      return peek(parser) == END || peek(parser) > 0xc3 ? fail_unexpected(parser)
                                                        : fail(parser, "Bad escaped character in");
    }
    escaped = true;
    offset = parser->offset;
  }
}

// Returns how many there were. `value` wraps.
static uint32_t read_digits(Parser *parser, uint32_t *value) {
  CsText text = parser->text;
  uint32_t start = parser->offset, offset = start, sum = 0;
  for (; offset < text.size && is_digit(text.bytes[offset]); offset++) sum = sum * 10 + (text.bytes[offset] - '0');
  *value = sum;
  parser->offset = offset;
  return offset - start;
}

static CsValue read_number(Parser *parser) {
  const uint8_t *bytes = parser->text.bytes;
  uint32_t start = parser->offset, value;
  bool negative = bytes[start] == '-';
  parser->offset += negative;
  uint32_t count = read_digits(parser, &value);
  if (!count) return fail(parser, "No number after minus sign in");
  if (count > 1 && bytes[start + negative] == '0') {
    parser->offset -= count - 1;
    return fail_unexpected(parser);
  }
  int32_t next = peek(parser);
  if (next != '.' && (next | 0x20) != 'e' && count <= 9 && (value || !negative))
    return cs_int(negative ? -(int32_t)value : (int32_t)value);
  if (next == '.') {
    parser->offset++;
    if (!read_digits(parser, &value)) return fail(parser, "Unterminated fractional number in");
    next = peek(parser);
  }
  if ((next | 0x20) == 'e') {
    parser->offset++;
    next = peek(parser);
    parser->offset += next == '+' || next == '-';
    if (!read_digits(parser, &value)) return fail(parser, "Exponent part is missing a number in");
  }
  return cs_number(parser->vm, cs_parse_number(bytes + start, parser->offset - start));
}

static CsValue read_primitive(Parser *parser, int32_t first) {
  if (first == '"') return read_string(parser);
  if (first == '-' || is_digit(first)) return read_number(parser);
  for (const char *word = first == 't' ? "true" : first == 'f' ? "false" : "null"; *word; word++, parser->offset++)
    if (peek(parser) != *word) return fail_unexpected(parser);
  return first == 't' ? CS_TRUE : first == 'f' ? CS_FALSE : CS_NULL;
}

// Takes a value, or a failure. There is always room for one, so the value needs no root.
static bool push(Parser *parser, CsValue value) {
  if (!value) return false;
  cs_vector_items(parser->stack)[parser->depth++] = value;
  if (CS_UNLIKELY(parser->depth == cs_vector_length(parser->stack))) {
    CsValue larger = cs_cell_grow(parser->vm, &parser->stack, (parser->depth + parser->depth / 2) * sizeof(CsValue));
    if (!larger) return false;
    parser->stack = larger;
  }
  find_text(parser);
  return true;
}

static bool read_key(Parser *parser, bool first) {
  if (peek_token(parser) != '"')
    return fail(parser, first ? "Expected property name or '}' in" : "Expected double-quoted property name in");
  if (!push(parser, read_string(parser))) return false;
  if (peek_token(parser) != ':')
    return first ? fail(parser, "Expected ':' after property name in") : fail_unexpected(parser);
  parser->offset++;
  return true;
}

// Adds a property the way an earlier object did, if there was one. Records mostly come in series.
static bool follow_shape(CsValue object, const CsValue *member) {
  const CsLayout *layout = cs_pointer(cs_first_word(object));
  if (cs_is_dictionary(layout)) return false;
  for (CsValue next = layout->child; next != CS_NONE; next = CS_AS(CsShape, next)->sibling) {
    const CsShape *shape = cs_pointer(next);
    if ((shape->layout.flags & CS_LAYOUT_LAST_HIDDEN) || !cs_same_key(shape->key, member[0])) continue;
    CS_AS(CsObject, object)->shape = next;
    CS_AS(CsObject, object)->slots[layout->count] = member[1];
    return true;
  }
  return false;
}

static CsValue close_container(Parser *parser) {
  CsVm *vm = parser->vm;
  uint32_t base = parser->frame / 2, count = parser->depth - base;
  bool is_object = parser->frame & 1;
  CsValue result =
      is_object ? cs_object_new(vm, cs_get_root(vm, CS_ROOT_objectPrototype), count / 2) : cs_array_new(vm, count);
  if (!result) return CS_NONE;
  if (is_object) {
    cs_root(vm, &result);
    for (uint32_t i = base; i < parser->depth; i += 2) {
      const CsValue *member = cs_vector_items(parser->stack) + i;
      if (!follow_shape(result, member) && !cs_define(vm, result, member[0], member[1], CS_PLAIN)) return CS_NONE;
    }
    cs_unroot(vm, 1);
  } else {
    memcpy(cs_array_items(result), cs_vector_items(parser->stack) + base, count * sizeof(CsValue));
  }
  parser->offset++;
  parser->depth = base - 1;
  parser->frame = (uint32_t)cs_int_value(cs_vector_items(parser->stack)[parser->depth]);
  return result;
}

CsValue cs_native_json_parse(CsVm *vm, CsHandle source) {
  Parser parser = {.vm = vm, .source = source, .stack = cs_vector_new(vm, 24)};
  if (!parser.stack) return CS_NONE;
  cs_root(vm, &parser.stack);
  find_text(&parser);
  cs_vm_charge(vm, cs_text(*source).size / 2);
  for (;;) {
    int32_t token = peek_token(&parser);
    if (token == '{' || token == '[') {
      if (!push(&parser, cs_int((int32_t)parser.frame))) return CS_NONE;
      parser.frame = parser.depth * 2 + (token == '{');
      parser.offset++;
      if (peek_token(&parser) != (token == '{' ? '}' : ']')) {
        if (token == '{' && !read_key(&parser, true)) return CS_NONE;
        continue;
      }
    } else if (!push(&parser, read_primitive(&parser, token))) {
      return CS_NONE;
    }

    while ((token = peek_token(&parser)) != ',' && parser.frame) {
      if (parser.frame & 1 ? token != '}' : token != ']')
        return fail(&parser, parser.frame & 1 ? "Expected ',' or '}' after property value in"
                                              : "Expected ',' or ']' after array element in");
      if (!push(&parser, close_container(&parser))) return CS_NONE;
    }
    if (!parser.frame)
      return token == END ? cs_vector_items(parser.stack)[0]
                          : fail(&parser, "Unexpected non-whitespace character after");
    parser.offset++;
    if ((parser.frame & 1) && !read_key(&parser, false)) return CS_NONE;
  }
}

#include "regexp_characters.h"

#include "natives.h"
#include "unicode.h"

bool cs_regexp_is_word(uint32_t character, uint32_t flags) {
  if (character < 0x80) return cs_byte_kinds[character] & CS_BYTE_WORD;
  // The long s and the Kelvin sign fold to ASCII letters.
  return (character == 0x17f || character == 0x212a) && (flags & FLAG_IGNORE_CASE) && (flags & FLAG_UNICODE);
}

static bool in_class_slowly(uint32_t character, uint32_t class, uint32_t flags) {
  uint32_t kind = class / 2;
  bool member = kind == CLASS_DIGIT   ? character - '0' < 10
                : kind == CLASS_WORD  ? cs_regexp_is_word(character, flags)
                : kind == CLASS_SPACE ? cs_is_space(character)
                : kind == CLASS_DOT   ? (flags & FLAG_DOT_ALL) || !is_line_end(character)
                                      : cs_has_property(character, kind - CLASS_PROPERTIES);
  return member != (class & 1);
}

CS_INLINE bool in_class(uint32_t character, uint32_t class, uint32_t flags) {
  if (character >= 0x80 || class >= 2 * CLASS_DOT) return in_class_slowly(character, class, flags);
  return ((cs_byte_kinds[character] >> class / 2) ^ class) & 1;
}

// Leaves out case and the negation of a set.
CS_INLINE bool contains(const CsValue *item, uint32_t character, uint32_t flags) {
  uint32_t operation = word_at(item) & OPERATION_MASK, operand = word_at(item) >> OPERAND_SHIFT;
  if (operation == OP_CHARACTER) return character == operand;
  if (operation == OP_CLASS) return in_class(character, operand, flags);
  CsValue tagged = cs_int((int32_t)character);
  for (const CsValue *pair = item + 1, *end = item + operand; pair < end; pair += 2)
    if (pair[0] == cs_int(-1) ? in_class(character, word_at(pair + 1), flags) : tagged >= pair[0] && tagged <= pair[1])
      return true;
  return false;
}

// Without the flag u, characters are the same if their upper cases are, unless that would lead into ASCII.
static uint32_t canonical_unit(uint32_t unit) {
  uint32_t upper = cs_simple_upper(unit);
  return upper < 0x80 && unit >= 0x80 ? unit : upper;
}

static bool contains_other_case(const CsValue *item, uint32_t character, uint32_t flags) {
  bool unicode = flags & FLAG_UNICODE, ascii = !unicode && character < 0x80;
  if (ascii && (character | 0x20) - 'a' >= 26) return false;
  for (uint32_t other = character; (other = ascii ? other ^ 0x20 : cs_next_case_variant(other)) != character;)
    if (contains(item, other, flags) && (ascii || unicode || canonical_unit(other) == canonical_unit(character)))
      return true;
  return false;
}

bool cs_regexp_accepts(const CsValue *item, uint32_t character, uint32_t flags) {
  bool found =
      contains(item, character, flags) || ((flags & FLAG_IGNORE_CASE) && contains_other_case(item, character, flags));
  return found != ((word_at(item) & OPERATION_MASK) == OP_NOT_SET);
}

const uint8_t *cs_regexp_scan(const CsValue *item, const uint8_t *at, const uint8_t *end, uint32_t flags) {
  uint32_t operand = word_at(item) >> OPERAND_SHIFT;
  if (operation_at(item) == OP_CLASS && operand <= 2 * CLASS_DOT) {
    uint32_t kind = 1u << operand / 2;
    if (operand & 1)
      while (at != end && *at < 0x80 && !(cs_byte_kinds[*at] & kind)) at++;
    else
      while (at != end && (cs_byte_kinds[*at] & kind)) at++;
  } else if (operation_at(item) != OP_NOT_SET) {
    while (at != end && *at < 0x80 && contains(item, *at, flags)) at++;
  } else if (!(flags & FLAG_IGNORE_CASE)) {
    while (at != end && *at < 0x80 && !contains(item, *at, flags)) at++;
  }
  return at;
}

#define MAX_SURVEY_DEPTH 8
#define SURVEY_STEPS 160

typedef struct {
  const CsValue *code;
  uint32_t code_size;
  int32_t steps;
  uint16_t starters[STARTER_WORDS];
} Survey;

static void add_starters(Survey *survey, const CsValue *item) {
  uint32_t flags = word_at(survey->code + HEADER_FLAGS), first = 0, end = 0x80;
  if (operation_at(item) == OP_CHARACTER && !(flags & FLAG_IGNORE_CASE)) {
    first = word_at(item) >> OPERAND_SHIFT;
    if (first < end) end = first + 1;
  }
  for (uint32_t character = first; character < end; character++)
    if (cs_regexp_accepts(item, character, flags)) survey->starters[character / 16] |= (uint16_t)(1 << character % 16);
  survey->steps -= (int32_t)item_size(word_at(item));
}

// Follows every path from `next` to its first character. False if one may match without any, or if that is hard to
// tell.
static bool survey_paths(Survey *survey, uint32_t next, uint32_t depth) {
  while (next < survey->code_size && survey->steps-- > 0) {
    const CsValue *item = survey->code + next;
    uint32_t operand = (uint32_t)(cs_int_value(*item) >> OPERAND_SHIFT);
    Operation operation = operation_at(item);
    if (operation <= OP_RUN) {
      if (operation == OP_RUN) next += 2, item += 2;
      if (next >= survey->code_size || operation_at(item) > OP_NOT_SET ||
          item_size(word_at(item)) > survey->code_size - next)
        return false;
      add_starters(survey, item);
      if (operation != OP_RUN || operand) return true;
      next += item_size(word_at(item));
    } else if (operation == OP_TRY_NEXT || operation == OP_TRY_JUMP) {
      if (depth == MAX_SURVEY_DEPTH || !survey_paths(survey, next + 1, depth + 1)) return false;
      next += operand;
    } else if (operation == OP_JUMP || operation == OP_LOOK || operation == OP_NOT_LOOK) {
      next += operand;
    } else if (operation == OP_BACKREFERENCE || operation >= OP_LOOP_END) {
      return false;
    } else {
      next += operation == OP_LOOP_TEST ? 3 : operation == OP_CLEAR ? 2 : 1;
    }
  }
  return false;
}

void cs_native_regexp_find_starters(CsVm *vm, CsHandle program) {
  if (!cs_array_is_dense(vm, *program) || cs_array_length(*program) <= HEADER_SIZE) return;
  CsValue *code = cs_array_items(*program);
  Survey survey = {.code = code, .code_size = cs_array_length(*program), .steps = SURVEY_STEPS};
  // An anchored pattern is tried in one place only.
  bool known = !is_anchored(code) && survey_paths(&survey, HEADER_SIZE, 0);
  for (uint32_t i = 0; i < STARTER_WORDS; i++) code[HEADER_STARTERS + i] = cs_int(known ? survey.starters[i] : 0xffff);
  cs_vm_charge(vm, 8 * (uint32_t)(SURVEY_STEPS - survey.steps));
}

// The backtracking matcher. Its state is an array of words, which starts on the C stack and moves to the heap when it
// outgrows that or when the time slice ends. Neither a program nor a state is trusted: each use of one is checked.
#include <string.h>

#include "natives.h"
#include "regexp_characters.h"

#define LOCAL_WORDS 96
#define STEPS_PER_SLICE 4096
#define MAX_REGISTERS 0x10000
#define UNSET UINT32_MAX

// The registers follow these words of the state, and the backtracking stack follows them. Positions are byte offsets.
enum { STATE_NEXT, STATE_POSITION, STATE_TOP, STATE_REGISTERS };

// An entry of the stack is two words: `subject << 3 | kind`, and a value.
typedef enum {
  // The instruction and the position to go on from.
  ENTRY_CHOICE,
  // A register, and what it held.
  ENTRY_UNDO,
  // The instruction after a lookaround, and the position before it.
  ENTRY_LOOK,
  ENTRY_NOT_LOOK,
  // A choice that gives back one character at a time, down to the position in the entry below it.
  ENTRY_RUN,
  ENTRY_BACKWARD_RUN,
  ENTRY_RUN_LIMIT,
} EntryKind;

#define KIND_BITS 3
#define KIND_MASK 7u
// The most words that one instruction pushes.
#define PUSH_ROOM 4

typedef struct {
  const CsValue *code;
  uint32_t code_size, flags, register_count;
  CsText text;
  uint32_t *state, capacity;
  int32_t steps;
  bool sticky;
} Matcher;

typedef enum { FAILED, MATCHED, OUT_OF_TIME, OUT_OF_ROOM, MALFORMED } Outcome;

static bool is_border(CsText text, uint32_t position) {
  return position == text.size || (position < text.size && (text.bytes[position] & 0xc0) != 0x80);
}

static int32_t read_wide(const Matcher *matcher, uint32_t *position, bool backwards) {
  uint32_t start = *position;
  if (!is_border(matcher->text, start)) return -1;
  uint32_t character = (backwards ? cs_previous_code_point : cs_next_code_point)(matcher->text, position);
  if (character <= 0xffff || (matcher->flags & FLAG_UNICODE)) return (int32_t)character;
  *position = backwards ? start - 3 : start + 3;
  return (int32_t)cs_decode_unit(matcher->text.bytes + (backwards ? start - 3 : start));
}

// Moves over a character and returns it, or gives -1 at the end.
CS_INLINE int32_t read_character(const Matcher *matcher, uint32_t *position, bool backwards) {
  uint32_t at = *position - backwards;
  if (at >= matcher->text.size) return -1;
  uint8_t byte = matcher->text.bytes[at];
  if (CS_UNLIKELY(byte >= 0x80)) {
    uint32_t moved = *position;
    int32_t character = read_wide(matcher, &moved, backwards);
    *position = moved;
    return character;
  }
  *position = at + !backwards;
  return byte;
}

static int32_t peek(const Matcher *matcher, uint32_t position, bool backwards) {
  return read_character(matcher, &position, backwards);
}

// Takes up to `most` characters that `item` accepts, and returns how many.
static uint32_t take(const Matcher *matcher, const CsValue *item, uint32_t *position, uint32_t most) {
  bool backwards = word_at(item) & BACKWARDS;
  uint32_t count = 0;
  for (uint32_t at = *position; count < most; count++, *position = at) {
    if (!backwards && at < matcher->text.size) {
      const uint8_t *first = matcher->text.bytes + at;
      uint32_t room = matcher->text.size - at < most - count ? matcher->text.size - at : most - count;
      uint32_t passed = (uint32_t)(cs_regexp_scan(item, first, first + room, matcher->flags) - first);
      *position = at += passed;
      if ((count += passed) == most) break;
    }
    int32_t character = read_character(matcher, &at, backwards);
    if (character < 0 || !cs_regexp_accepts(item, (uint32_t)character, matcher->flags)) break;
  }
  return count;
}

// Whether giving characters back is in vain, because what follows a run needs the end, or a character that it lacks.
static bool is_final_run(const Matcher *matcher, const CsValue *item, uint32_t next) {
  while (next < matcher->code_size - 1 && operation_at(matcher->code + next) == OP_SAVE) next++;
  uint32_t word = next < matcher->code_size ? word_at(matcher->code + next) : OP_MATCH;
  if (word == OP_LINE_END) return !(matcher->flags & FLAG_MULTILINE) && !(word_at(item) & BACKWARDS);
  return word == OP_MATCH ||
         ((word & (OPERATION_MASK | BACKWARDS)) == OP_CHARACTER && !(matcher->flags & FLAG_IGNORE_CASE) &&
          !cs_regexp_accepts(item, word >> OPERAND_SHIFT, matcher->flags));
}

// The position after a group's text has come again, or UNSET.
static uint32_t repeat_group(const Matcher *matcher, const uint32_t *group, uint32_t position, bool backwards) {
  if (group[0] == UNSET || group[1] == UNSET) return position;
  for (uint32_t at = group[backwards]; backwards ? at > group[0] : at < group[1];) {
    int32_t wanted = read_character(matcher, &at, backwards);
    CsValue item = cs_int((int32_t)((uint32_t)wanted << OPERAND_SHIFT | (backwards ? BACKWARDS : 0) | OP_CHARACTER));
    if (wanted < 0 || !take(matcher, &item, &position, 1)) return UNSET;
  }
  return position;
}

// The first position from here on at which a match may begin, or UNSET.
CS_INLINE uint32_t first_candidate(Matcher *matcher, uint32_t position) {
  if (is_anchored(matcher->code)) return position ? UNSET : 0;
  const CsValue *starters = matcher->code + HEADER_STARTERS;
  const uint8_t *first = matcher->text.bytes + position, *at = first, *end = matcher->text.bytes + matcher->text.size;
  while (at < end && *at < 0x80 && !(word_at(starters + *at / 16) >> *at % 16 & 1)) at++;
  matcher->steps -= (int32_t)(at - first) / 4;
  return position + (uint32_t)(at - first);
}

// Where a failed attempt's first run ended, if it has no limit: an attempt from inside it could only try the same
// again.
static uint32_t skip_first_run(Matcher *matcher, uint32_t position) {
  const CsValue *run = matcher->code + HEADER_SIZE, *end = matcher->code + matcher->code_size;
  while (run < end && operation_at(run) == OP_SAVE) run++;
  if (end - run > 2 && operation_at(run) == OP_RUN && word_at(run + 1) == UNBOUNDED &&
      operation_at(run + 2) <= OP_NOT_SET && item_size(word_at(run + 2)) <= (uint32_t)(end - run - 2) &&
      !(matcher->flags & FLAG_BACKREFERENCES))
    matcher->steps -= (int32_t)take(matcher, run + 2, &position, UNBOUNDED) / 4;
  return position;
}

static Outcome run(Matcher *matcher) {
  const CsValue *code = matcher->code;
  uint32_t code_size = matcher->code_size;
  uint32_t *state = matcher->state, *registers = state + STATE_REGISTERS, register_count = matcher->register_count;
  uint32_t *base = registers + register_count, *top = base + (state[STATE_TOP] & ~1u);
  uint32_t *limit = state + matcher->capacity - PUSH_ROOM;
  uint32_t next = state[STATE_NEXT], position = state[STATE_POSITION];

#define PUSH(kind, subject, value) (top[0] = (subject) << KIND_BITS | (kind), top[1] = (value), top += 2)
#define SET_REGISTER(index, value) (PUSH(ENTRY_UNDO, index, registers[index]), registers[index] = (value))
#define REQUIRE(condition)                                                                                             \
  if (CS_UNLIKELY(!(condition))) return MALFORMED
#define REQUIRE_WORDS(count) REQUIRE((count) <= code_size - next)

  while (top <= limit && --matcher->steps > 0) {
    // Plain ASCII text needs none of the general machinery.
    while (next < code_size && position < matcher->text.size && matcher->text.bytes[position] < 0x80 &&
           code[next] == cs_int(matcher->text.bytes[position] << OPERAND_SHIFT | OP_CHARACTER))
      next++, position++;
    REQUIRE(next < code_size);
    uint32_t word = word_at(code + next), operand = (uint32_t)((int32_t)word >> OPERAND_SHIFT);
    bool backwards = word & BACKWARDS;
    switch ((Operation)(word & OPERATION_MASK)) {
    case OP_CHARACTER:
    case OP_CLASS:
    case OP_SET:
    case OP_NOT_SET: {
      REQUIRE_WORDS(item_size(word));
      int32_t character = read_character(matcher, &position, backwards);
      if (character < 0) break;
      if (word >> OPERAND_SHIFT != (uint32_t)character && (word & OPERATION_MASK) == OP_CHARACTER &&
          !(matcher->flags & FLAG_IGNORE_CASE))
        break;
      if (!cs_regexp_accepts(code + next, (uint32_t)character, matcher->flags)) break;
      next += item_size(word);
      continue;
    }
    case OP_RUN: {
      REQUIRE_WORDS(3);
      const CsValue *item = code + next + 2;
      REQUIRE((word_at(item) & OPERATION_MASK) <= OP_NOT_SET);
      REQUIRE_WORDS(2 + item_size(word_at(item)));
      uint32_t least = position, most = position, count = take(matcher, item, &most, word_at(item - 1));
      matcher->steps -= (int32_t)count / 4;
      if (count < operand) break;
      position = most;
      next += 2 + item_size(word_at(item));
      if (count > operand && !is_final_run(matcher, item, next)) {
        if (!backwards && most - least == count)
          least += operand;
        else
          take(matcher, item, &least, operand);
        PUSH(ENTRY_RUN_LIMIT, 0, least);
        PUSH(backwards ? ENTRY_BACKWARD_RUN : ENTRY_RUN, next, most);
      }
      continue;
    }
    case OP_LINE_START:
    case OP_LINE_END: {
      int32_t beyond = peek(matcher, position, (word & OPERATION_MASK) == OP_LINE_START);
      if (beyond >= 0 && !((matcher->flags & FLAG_MULTILINE) && is_line_end((uint32_t)beyond))) break;
      next++;
      continue;
    }
    case OP_BOUNDARY:
      if ((cs_regexp_is_word((uint32_t)peek(matcher, position, true), matcher->flags) !=
           cs_regexp_is_word((uint32_t)peek(matcher, position, false), matcher->flags)) == operand)
        break;
      next++;
      continue;
    case OP_JUMP:
      next += operand;
      continue;
    case OP_TRY_NEXT:
      PUSH(ENTRY_CHOICE, next + operand, position);
      next++;
      continue;
    case OP_TRY_JUMP:
      PUSH(ENTRY_CHOICE, next + 1, position);
      next += operand;
      continue;
    case OP_SAVE:
    case OP_LOOP_START:
      REQUIRE(operand < register_count);
      SET_REGISTER(operand, (word & OPERATION_MASK) == OP_SAVE ? position : 0);
      next++;
      continue;
    case OP_CLEAR: {
      REQUIRE_WORDS(2);
      uint32_t end = word_at(code + next + 1);
      REQUIRE(end <= register_count);
      // One register a step, so that there is room for its entry.
      while (operand < end && registers[operand] == UNSET) operand++;
      if (operand < end)
        SET_REGISTER(operand, UNSET);
      else
        next += 2;
      continue;
    }
    case OP_BACKREFERENCE: {
      REQUIRE(operand < register_count / 2);
      const uint32_t *group = registers + 2 * operand;
      matcher->steps -= (int32_t)((group[1] - group[0]) % STEPS_PER_SLICE);
      position = repeat_group(matcher, group, position, backwards);
      if (position == UNSET) break;
      next++;
      continue;
    }
    case OP_LOOK:
    case OP_NOT_LOOK:
      PUSH((word & OPERATION_MASK) == OP_LOOK ? ENTRY_LOOK : ENTRY_NOT_LOOK, next + operand, position);
      next++;
      continue;
    case OP_LOOK_END: {
      // A lookaround is not entered again: its choices go, and only what undoes its registers stays.
      uint32_t *look = top, *end = top;
      do {
        REQUIRE(look > base);
        look -= 2;
      } while ((look[0] & KIND_MASK) != ENTRY_LOOK && (look[0] & KIND_MASK) != ENTRY_NOT_LOOK);
      bool wanted = (look[0] & KIND_MASK) == ENTRY_LOOK;
      position = look[1];
      for (top = look; look < end; look += 2)
        if ((look[0] & KIND_MASK) == ENTRY_UNDO) PUSH(ENTRY_UNDO, look[0] >> KIND_BITS, look[1]);
      if (!wanted) break;
      next++;
      continue;
    }
    case OP_LOOP_TEST: {
      REQUIRE_WORDS(4);
      REQUIRE(operand < register_count);
      uint32_t count = registers[operand], exit = (uint32_t)(cs_int_value(code[next + 3]) >> OPERAND_SHIFT);
      next += count < word_at(code + next + 1) ? 4 : count < word_at(code + next + 2) ? 3 : 3 + exit;
      continue;
    }
    case OP_LOOP_END:
      REQUIRE_WORDS(2);
      REQUIRE(operand < register_count - 1);
      if (registers[operand + 1] == position && registers[operand] >= word_at(code + next + 1)) break;
      SET_REGISTER(operand, registers[operand] + 1);
      next += 2;
      continue;
    case OP_MATCH:
      registers[1] = position;
      return MATCHED;
    default:
      return MALFORMED;
    }

    // The instruction has failed.
    for (;;) {
      if (top == base) {
        if (matcher->sticky) return FAILED;
        position = skip_first_run(matcher, registers[0]);
        if (read_character(matcher, &position, false) < 0) return FAILED;
        if ((registers[0] = position = first_candidate(matcher, position)) == UNSET) return FAILED;
        next = HEADER_SIZE;
        break;
      }
      top -= 2;
      EntryKind kind = (EntryKind)(top[0] & KIND_MASK);
      next = top[0] >> KIND_BITS;
      position = top[1];
      if (kind == ENTRY_UNDO) {
        REQUIRE(next < register_count);
        registers[next] = position;
      } else if (kind == ENTRY_RUN || kind == ENTRY_BACKWARD_RUN) {
        REQUIRE(top > base);
        read_character(matcher, &position, kind == ENTRY_RUN);
        top[1] = position;
        top += (kind == ENTRY_RUN ? position > top[-1] : position < top[-1]) ? 2 : -2;
        break;
      } else if (kind == ENTRY_CHOICE || kind == ENTRY_NOT_LOOK) {
        break;
      }
    }
  }
  state[STATE_NEXT] = next;
  state[STATE_POSITION] = position;
  state[STATE_TOP] = (uint32_t)(top - base);
  return top > limit ? OUT_OF_ROOM : OUT_OF_TIME;
}

static CsValue malformed(CsVm *vm) { return cs_throw_type_error(vm, "Malformed regular expression program"); }

static bool load_program(Matcher *matcher, CsValue program) {
  uint32_t size = cs_array_length(program);
  CsValue elements = CS_AS(CsArray, program)->elements;
  if (size <= HEADER_SIZE || !cs_is_vector(elements) || size > cs_vector_length(elements)) return false;
  matcher->code = cs_vector_items(elements);
  matcher->code_size = size;
  matcher->flags = word_at(matcher->code + HEADER_FLAGS);
  matcher->register_count = word_at(matcher->code + HEADER_REGISTERS);
  matcher->steps = STEPS_PER_SLICE;
  return matcher->register_count <= MAX_REGISTERS &&
         word_at(matcher->code + HEADER_GROUPS) - 1 < matcher->register_count / 2;
}

// `saved` holds the state if that is in the heap, and is undefined otherwise.
static CsValue proceed(CsVm *vm, Matcher *matcher, CsHandle subject, CsHandle saved) {
  Outcome outcome = run(matcher);
  cs_vm_charge(vm, (uint32_t)(STEPS_PER_SLICE - matcher->steps));
  if (outcome == FAILED) return CS_NULL;
  if (outcome == MALFORMED) return malformed(vm);

  if (outcome != MATCHED) {
    uint32_t size = matcher->capacity * sizeof(uint32_t), wanted = outcome == OUT_OF_ROOM ? size + size / 2 : size;
    if (*saved != CS_UNDEFINED) return wanted > size ? cs_cell_grow(vm, saved, wanted) : *saved;
    CsValue state = cs_bytes_new(vm, wanted);
    if (state) memcpy(cs_bytes_data(state), matcher->state, size);
    return state;
  }

  uint32_t count = 2 * word_at(matcher->code + HEADER_GROUPS);
  CsValue bounds = cs_array_new(vm, count);
  if (!bounds) return CS_NONE;
  const uint32_t *registers =
      (*saved == CS_UNDEFINED ? matcher->state : (uint32_t *)cs_bytes_data(*saved)) + STATE_REGISTERS;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t bound = registers[i];
    if (!is_border(cs_text(*subject), bound))
      bound = UNSET;
    else if (!cs_string_is_ascii(*subject))
      bound = cs_string_index(vm, *subject, bound);
    cs_array_items(bounds)[i] = cs_int((int32_t)bound);
  }
  return bounds;
}

CsValue cs_native_regexp_start(CsVm *vm, CsHandle program, CsHandle subject, uint32_t index, bool sticky) {
  uint32_t local[LOCAL_WORDS];
  Matcher matcher = {.text = cs_text(*subject), .state = local, .capacity = LOCAL_WORDS, .sticky = sticky};
  if (!load_program(&matcher, *program)) return malformed(vm);
  if (index > cs_string_length(vm, *subject)) return CS_NULL;
  uint32_t start = cs_string_is_ascii(*subject) ? index : cs_string_offset(vm, *subject, index);
  // As in V8, a start inside a surrogate pair moves back to its beginning.
  if ((matcher.flags & FLAG_UNICODE) && cs_is_low_surrogate((uint32_t)peek(&matcher, start, false)) &&
      cs_is_high_surrogate((uint32_t)peek(&matcher, start, true)))
    start -= 3;
  if (!sticky && (start = first_candidate(&matcher, start)) == UNSET) return CS_NULL;

  CsValue saved = CS_UNDEFINED;
  if (STATE_REGISTERS + matcher.register_count + PUSH_ROOM > LOCAL_WORDS) {
    saved = cs_bytes_new(vm, (matcher.register_count + LOCAL_WORDS) * sizeof(uint32_t));
    if (!saved) return CS_NONE;
    matcher.state = (uint32_t *)cs_bytes_data(saved);
  }
  memset(matcher.state + STATE_REGISTERS, 0xff, matcher.register_count * sizeof(uint32_t));
  matcher.state[STATE_NEXT] = HEADER_SIZE;
  matcher.state[STATE_TOP] = 0;
  matcher.state[STATE_POSITION] = matcher.state[STATE_REGISTERS] = start;
  if (saved != CS_UNDEFINED) return saved;
  return proceed(vm, &matcher, subject, &saved);
}

CsValue cs_native_regexp_resume(CsVm *vm, CsHandle program, CsHandle subject, CsHandle state, bool sticky) {
  Matcher matcher = {.text = cs_text(*subject),
                     .state = (uint32_t *)cs_bytes_data(*state),
                     .capacity = cs_cell_size(*state) / sizeof(uint32_t),
                     .sticky = sticky};
  if (!load_program(&matcher, *program) || !cs_in_heap(vm, *state) ||
      matcher.capacity < STATE_REGISTERS + matcher.register_count + PUSH_ROOM ||
      matcher.state[STATE_TOP] > matcher.capacity - STATE_REGISTERS - matcher.register_count)
    return malformed(vm);
  return proceed(vm, &matcher, subject, state);
}

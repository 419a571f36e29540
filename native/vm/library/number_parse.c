// Text to numbers, correctly rounded.
#include <math.h>

#include "decimal.h"
#include "natives.h"
#include "text.h"

// Up to 10^22, powers of ten are exact.
#define MAX_EXACT_POWER 22
static const double powers_of_ten[MAX_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                          1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                          1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// The number 0.d1d2d3… × 10^point. The digits begin with one that is not zero, and may have a point among them.
typedef struct {
  const uint8_t *first, *end;
  int32_t point;
} Digits;

// Whether the digits round to a greater double than the one with these bits.
static bool rounds_above(const Digits *digits, uint64_t bits) {
  CsBinary binary = cs_binary(bits);
  CsDecimal halfway;
  cs_decimal_start(&halfway, binary.mantissa * 2 + 1, binary.exponent - 1, NULL);
  if (digits->point != halfway.point) return digits->point > halfway.point;
  for (const uint8_t *at = digits->first; at < digits->end; at++) {
    if (*at == '.') continue;
    uint32_t digit = cs_decimal_next(&halfway);
    if (*at != '0' + digit) return *at > '0' + digit;
  }
  return !halfway.rest.count && (bits & 1);
}

static double digits_value(const Digits *digits) {
  if (digits->point > 309) return INFINITY;
  if (digits->point < -323) return 0;
  uint64_t mantissa = 0;
  int32_t power = digits->point;
  for (const uint8_t *at = digits->first; at < digits->end && mantissa < 1000000000000000000ull; at++) {
    if (*at == '.') continue;
    mantissa = mantissa * 10 + (*at - '0');
    power--;
  }
  double value = mantissa <= UINT32_MAX ? (double)(uint32_t)mantissa : (double)mantissa;
  bool exact = mantissa <= 2 * CS_HIDDEN_BIT && power >= -MAX_EXACT_POWER && power <= MAX_EXACT_POWER;
  for (; power > MAX_EXACT_POWER; power -= MAX_EXACT_POWER) value *= powers_of_ten[MAX_EXACT_POWER];
  for (; power < -MAX_EXACT_POWER; power += MAX_EXACT_POWER) value /= powers_of_ten[MAX_EXACT_POWER];
  if (power > 0) value *= powers_of_ten[power];
  if (power < 0) value /= powers_of_ten[-power];
  if (exact) return value;

  // The estimate is a few places off at most.
  uint64_t estimate = cs_double_bits(value), bits = estimate;
  while (bits < CS_INFINITY_BITS && rounds_above(digits, bits)) bits++;
  if (bits == estimate)
    while (bits && !rounds_above(digits, bits - 1)) bits--;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static bool take_sign(const uint8_t **at, const uint8_t *end) {
  return *at < end && (**at == '+' || **at == '-') && *(*at)++ == '-';
}

// The usual case, in 32 bits: up to nine digits and no exponent.
static bool read_short_decimal(const uint8_t **cursor, const uint8_t *end, double *value) {
  const uint8_t *at = *cursor, *point = NULL;
  bool negative = take_sign(&at, end);
  uint32_t mantissa = 0, count = 0;
  for (; at < end; at++) {
    uint32_t digit = (uint32_t)*at - '0';
    if (digit < 10) {
      mantissa = mantissa * 10 + digit;
      count++;
    } else if (*at == '.' && !point) {
      point = at + 1;
    } else if ((*at | 0x20) == 'e') {
      return false;
    } else {
      break;
    }
  }
  if (count < 1 || count > 9) return false;
  double magnitude = point ? (int32_t)mantissa / powers_of_ten[at - point] : (int32_t)mantissa;
  *value = negative ? -magnitude : magnitude;
  *cursor = at;
  return true;
}

// Reads the longest decimal literal at `*cursor`. NaN if there is none.
static double read_decimal(const uint8_t **cursor, const uint8_t *end) {
  double value;
  if (read_short_decimal(cursor, end, &value)) return value;
  const uint8_t *at = *cursor;
  bool negative = take_sign(&at, end), has_digit = false, has_point = false;
  if (end - at >= 8 && *at == 'I' && !memcmp(at, "Infinity", 8)) {
    *cursor = at + 8;
    return negative ? -INFINITY : INFINITY;
  }
  Digits digits = {NULL, NULL, 0};
  for (; at < end; at++) {
    if (*at == '.' && !has_point) {
      has_point = true;
      continue;
    }
    if (*at < '0' || *at > '9') break;
    has_digit = true;
    if (*at != '0') {
      if (!digits.first) digits.first = at;
      digits.end = at + 1;
    }
    digits.point += (digits.first != NULL) - has_point;
  }
  if (!has_digit) return NAN;
  *cursor = at;
  if (at < end && (*at++ | 0x20) == 'e') {
    bool downwards = take_sign(&at, end);
    int32_t exponent = 0;
    for (; at < end && *at >= '0' && *at <= '9'; *cursor = ++at)
      if (exponent < 100000000) exponent = exponent * 10 + (*at - '0');
    digits.point += downwards ? -exponent : exponent;
  }
  value = digits.first ? digits_value(&digits) : 0;
  return negative ? -value : value;
}

static const uint8_t *skip_digits(const uint8_t *at, const uint8_t *end, uint32_t radix) {
  while (at < end && cs_digit_value(*at) < radix) at++;
  return at;
}

// Correctly rounded for ten and the powers of two, as the language asks.
static double integer_value(const uint8_t *at, const uint8_t *end, uint32_t radix) {
  if (radix == 10) return read_decimal(&at, end);
  double value = 0;
  if (radix & (radix - 1)) {
    // In parts of 32 bits from the first significant digit, which rounds as V8 does.
    while (at < end && *at == '0') at++;
    while (at < end) {
      uint32_t part = 0, scale = 1;
      for (; at < end && scale * radix <= UINT32_MAX / 36; scale *= radix) part = part * radix + cs_digit_value(*at++);
      value = value * scale + part;
    }
    return value;
  }
  uint64_t mantissa = 0;
  while (at < end && !(mantissa >> 58)) mantissa = mantissa * radix + cs_digit_value(*at++);
  // The digits that do not fit only break ties.
  for (const uint8_t *rest = at; rest < end; rest++) mantissa |= *rest != '0';
  for (value = (double)mantissa; at < end; at++) value *= radix;
  return value;
}

double cs_parse_number(const uint8_t *bytes, uint32_t size) {
  CsText text = {bytes, size};
  if (size && !(cs_byte_kinds[bytes[0]] & cs_byte_kinds[bytes[size - 1]] & CS_BYTE_DIGIT))
    text = cs_trim_end(cs_trim_start(text));
  if (!text.size) return 0;
  const uint8_t *at = text.bytes, *end = at + text.size;
  if (text.size > 2 && at[0] == '0') {
    uint32_t prefix = at[1] | 0x20, radix = prefix == 'x' ? 16 : prefix == 'o' ? 8 : prefix == 'b' ? 2 : 0;
    if (radix) return skip_digits(at + 2, end, radix) == end ? integer_value(at + 2, end, radix) : NAN;
  }
  double value = read_decimal(&at, end);
  return at == end ? value : NAN;
}

double cs_native_parse_decimal(CsVm *vm, CsHandle string) {
  (void)vm;
  CsText text = cs_trim_start(cs_text(*string));
  const uint8_t *at = text.bytes;
  return read_decimal(&at, at + text.size);
}

CsValue cs_native_parse_integer(CsVm *vm, CsHandle string, uint32_t radix) {
  CsText text = cs_trim_start(cs_text(*string));
  const uint8_t *at = text.bytes, *end = at + text.size;
  bool negative = take_sign(&at, end);
  if ((!radix || radix == 16) && end - at >= 2 && at[0] == '0' && (at[1] | 0x20) == 'x') {
    at += 2;
    radix = 16;
  }
  if (!radix) radix = 10;
  end = radix >= 2 && radix <= 36 ? skip_digits(at, end, radix) : at;
  if (at == end) return cs_number(vm, NAN);
  if (end - at <= (radix <= 10 ? 9 : radix <= 16 ? 7 : 5)) {
    int32_t small = 0;
    for (const uint8_t *digit = at; digit < end; digit++)
      small = small * (int32_t)radix + (int32_t)cs_digit_value(*digit);
    if (small || !negative) return cs_int(negative ? -small : small);
  }
  double value = integer_value(at, end, radix);
  return cs_number(vm, negative ? -value : value);
}

// Numbers to text. Those of everyday size are fixed-point integers of 64 bits, and need no floating-point operation.
#include "decimal.h"
#include "natives.h"
#include "text.h"

#define MAX_PRECISION 100
// Leaves room in 64 bits for a digit before the point.
#define FRACTION_BITS 60
#define ONE (1ull << FRACTION_BITS)

static char *put_zeros(char *out, int32_t count) {
  while (count-- > 0) *out++ = '0';
  return out;
}

static char *put_text(char *out, const char *text, uint32_t size) {
  memcpy(out, text, size);
  return out + size;
}

static char *put_uint32(char *out, uint32_t value, uint32_t radix, int32_t width) {
  char reversed[32];
  int32_t count = 0;
  do {
    uint32_t quotient = value / radix, digit = value - quotient * radix;
    reversed[count++] = (char)(digit + (digit < 10 ? '0' : 'a' - 10));
    value = quotient;
  } while (value);
  out = put_zeros(out, width - count);
  while (count) *out++ = reversed[--count];
  return out;
}

static char *put_integer(char *out, uint64_t value) {
  if (value <= UINT32_MAX) return put_uint32(out, (uint32_t)value, 10, 0);
  uint32_t high = (uint32_t)(value / 1000000000);
  return put_uint32(put_uint32(out, high, 10, 0), (uint32_t)value - high * 1000000000, 10, 9);
}

static char *put_exponential(char *out, const char *digits, uint32_t count, int32_t point) {
  *out++ = digits[0];
  if (count > 1) {
    *out++ = '.';
    out = put_text(out, digits + 1, count - 1);
  }
  *out++ = 'e';
  *out++ = point > 0 ? '+' : '-';
  return put_uint32(out, (uint32_t)(point > 0 ? point - 1 : 1 - point), 10, 0);
}

static char *put_positional(char *out, const char *digits, int32_t count, int32_t point) {
  if (point >= count) return put_zeros(put_text(out, digits, (uint32_t)count), point - count);
  if (point <= 0) return put_text(put_zeros(put_text(out, "0.", 2), -point), digits, (uint32_t)count);
  out = put_text(out, digits, (uint32_t)point);
  *out++ = '.';
  return put_text(out, digits + point, (uint32_t)(count - point));
}

static bool is_fixed_point(CsBinary number) { return number.exponent <= 0 && number.exponent > -FRACTION_BITS; }

// The part after the point, in units of 2^-FRACTION_BITS.
static uint64_t fraction_of(CsBinary number) {
  return (number.mantissa << (FRACTION_BITS + number.exponent)) & (ONE - 1);
}

// A product of 64 bits would be a library call.
CS_INLINE uint64_t times_ten(uint64_t value) {
  uint32_t low = (uint32_t)value, carry = ((low >> 16) * 10 + ((low & 0xffff) * 10 >> 16)) >> 16;
  return (uint64_t)((uint32_t)(value >> 32) * 10 + carry) << 32 | low * 10;
}

// cs_decimal_shortest in 64 bits. The powers of two in this range, whose margins differ, end before that matters.
static char *put_shortest_fixed_point(char *out, CsBinary number) {
  uint64_t rest = fraction_of(number), margin = 1ull << (FRACTION_BITS - 1 + number.exponent);
  out = put_integer(out, number.mantissa >> -number.exponent);
  if (!rest) return out;
  *out++ = '.';
  for (;;) {
    rest = times_ten(rest);
    margin = times_ten(margin);
    uint32_t digit = (uint32_t)(rest >> FRACTION_BITS);
    rest &= ONE - 1;
    bool down = rest < margin, up = ONE - rest < margin;
    if (up && (!down || rest + (digit & 1) > ONE / 2)) digit++;
    *out++ = (char)('0' + digit);
    if (down || up) return out;
  }
}

uint32_t cs_format_number(double number, char text[CS_NUMBER_TEXT_SIZE]) {
  uint64_t bits = cs_double_bits(number), magnitude = bits & ~CS_SIGN_BIT;
  if (magnitude > CS_INFINITY_BITS) return (uint32_t)(put_text(text, "NaN", 3) - text);
  char *out = text;
  if (bits > CS_SIGN_BIT) *out++ = '-';
  CsBinary binary = cs_binary(magnitude);
  if (is_fixed_point(binary)) {
    out = put_shortest_fixed_point(out, binary);
  } else if (magnitude == 0) {
    *out++ = '0';
  } else if (magnitude == CS_INFINITY_BITS) {
    out = put_text(out, "Infinity", 8);
  } else {
    char digits[17];
    int32_t point;
    uint32_t count = cs_decimal_shortest(binary, digits, &point);
    out = point > 21 || point < -5 ? put_exponential(out, digits, count, point)
                                   : put_positional(out, digits, (int32_t)count, point);
  }
  return (uint32_t)(out - text);
}

// Adds one to the last of the digits, passing over a point. True if the carry ran out of the first.
static bool round_up(char *first, char *end) {
  while (end-- != first) {
    if (*end == '.') continue;
    if (++*end <= '9') return false;
    *end = '0';
  }
  return true;
}

CsValue cs_native_number_to_fixed(CsVm *vm, double number, uint32_t places) {
  uint64_t bits = cs_double_bits(number), magnitude = bits & ~CS_SIGN_BIT;
  if (magnitude >= cs_double_bits(1e21) || places > MAX_PRECISION) return CS_UNDEFINED;
  // A sign and a carry may go before the digits.
  char text[2 + 21 + 1 + MAX_PRECISION], *first = text + 2, *out = first;
  CsBinary binary = magnitude ? cs_binary(magnitude) : (CsBinary){0, 0};
  uint32_t following = 0;
  if (is_fixed_point(binary)) {
    uint64_t rest = fraction_of(binary);
    out = put_integer(out, binary.mantissa >> -binary.exponent);
    if (places) *out++ = '.';
    for (uint32_t place = 0;; place++) {
      rest = times_ten(rest & (ONE - 1));
      following = (uint32_t)(rest >> FRACTION_BITS);
      if (place == places) break;
      *out++ = (char)('0' + following);
    }
  } else {
    CsDecimal decimal;
    cs_decimal_start(&decimal, binary.mantissa, binary.exponent, NULL);
    for (int32_t power = decimal.point > 0 ? decimal.point - 1 : 0;; power--) {
      following = power < decimal.point ? cs_decimal_next(&decimal) : 0;
      if (power < -(int32_t)places) break;
      if (power == -1) *out++ = '.';
      *out++ = (char)('0' + following);
    }
  }
  if (following >= 5 && round_up(first, out)) *--first = '1';
  if (bits > CS_SIGN_BIT) *--first = '-';
  return cs_string_new(vm, first, (uint32_t)(out - first));
}

CsValue cs_native_number_to_digits(CsVm *vm, double number, uint32_t count, bool exponential) {
  uint64_t bits = cs_double_bits(number), magnitude = bits & ~CS_SIGN_BIT;
  if (magnitude >= CS_INFINITY_BITS || count > MAX_PRECISION + 1) return CS_UNDEFINED;
  char digits[MAX_PRECISION + 1], text[MAX_PRECISION + 12], *out = text;
  int32_t point = 1;
  CsBinary binary = cs_binary(magnitude);
  if (!magnitude) {
    if (!count) count = 1;
    put_zeros(digits, (int32_t)count);
  } else if (!count) {
    count = cs_decimal_shortest(binary, digits, &point);
  } else {
    CsDecimal decimal;
    cs_decimal_start(&decimal, binary.mantissa, binary.exponent, NULL);
    point = decimal.point;
    for (uint32_t i = 0; i < count; i++) digits[i] = (char)('0' + cs_decimal_next(&decimal));
    if (cs_decimal_next(&decimal) >= 5 && round_up(digits, digits + count)) {
      digits[0] = '1';
      point++;
    }
  }
  if (bits > CS_SIGN_BIT) *out++ = '-';
  out = exponential || point > (int32_t)count || point < -5 ? put_exponential(out, digits, count, point)
                                                            : put_positional(out, digits, (int32_t)count, point);
  return cs_string_new(vm, text, (uint32_t)(out - text));
}

CsValue cs_native_integer_to_string(CsVm *vm, uint32_t value, uint32_t radix) {
  if (radix < 2 || radix > 36) return cs_throw_range_error(vm, "toString() radix argument must be between 2 and 36");
  char text[32];
  return cs_string_new(vm, text, (uint32_t)(put_uint32(text, value, radix, 0) - text));
}

double cs_native_number_gap(CsVm *vm, double number) {
  (void)vm;
  uint64_t bits = cs_double_bits(number) + 1;
  double next;
  memcpy(&next, &bits, sizeof next);
  return next - number;
}

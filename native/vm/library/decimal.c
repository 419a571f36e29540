#include "decimal.h"

static void big_set(CsBig *big, uint64_t value, uint32_t shift) {
  uint32_t count = shift / 32;
  shift %= 32;
  memset(big->limbs, 0, count * sizeof(uint32_t));
  big->limbs[count++] = (uint32_t)value << shift;
  for (value >>= 32 - shift; value; value >>= 32) big->limbs[count++] = (uint32_t)value;
  big->count = count;
}

// Works in halves of limbs, so that a factor below 2^16 needs no 64-bit product.
static void big_multiply(CsBig *big, uint32_t factor) {
  uint32_t carry = 0;
  for (uint32_t i = 0; i < big->count; i++) {
    uint32_t low = (big->limbs[i] & 0xffff) * factor + carry;
    uint32_t high = (big->limbs[i] >> 16) * factor + (low >> 16);
    big->limbs[i] = high << 16 | (low & 0xffff);
    carry = high >> 16;
  }
  if (carry) big->limbs[big->count++] = carry;
}

static void big_multiply_by_power_of_ten(CsBig *big, int32_t power) {
  for (; power >= 4; power -= 4) big_multiply(big, 10000);
  for (; power > 0; power--) big_multiply(big, 10);
}

static int big_compare(const CsBig *a, const CsBig *b) {
  if (a->count != b->count) return a->count < b->count ? -1 : 1;
  for (uint32_t i = a->count; i--;)
    if (a->limbs[i] != b->limbs[i]) return a->limbs[i] < b->limbs[i] ? -1 : 1;
  return 0;
}

static void big_subtract(CsBig *result, const CsBig *a, const CsBig *b) {
  uint32_t borrow = 0, count = 0;
  for (uint32_t i = 0; i < a->count; i++) {
    uint32_t limb = a->limbs[i], taken = (i < b->count ? b->limbs[i] : 0) + borrow;
    borrow = taken < borrow || limb < taken;
    if ((result->limbs[i] = limb - taken)) count = i + 1;
  }
  result->count = count;
}

void cs_decimal_start(CsDecimal *decimal, uint64_t mantissa, int32_t exponent, CsBig *unit) {
  uint32_t up = exponent > 0 ? (uint32_t)exponent : 0;
  big_set(&decimal->rest, mantissa, up);
  big_set(&decimal->scale, 1, up - (uint32_t)exponent);
  // 78913 / 2^18 is log10(2), closely enough that this is the point or one less.
  int32_t point = (((exponent + 63 - __builtin_clzll(mantissa)) * 78913) >> 18) + 1;
  big_multiply_by_power_of_ten(&decimal->scale, point);
  big_multiply_by_power_of_ten(&decimal->rest, -point);
  if (unit) {
    big_set(unit, 1, up);
    big_multiply_by_power_of_ten(unit, -point);
  }
  if (big_compare(&decimal->rest, &decimal->scale) >= 0) {
    big_multiply(&decimal->scale, 10);
    point++;
  }
  decimal->point = point;
}

uint32_t cs_decimal_next(CsDecimal *decimal) {
  uint32_t digit = 0;
  big_multiply(&decimal->rest, 10);
  for (; big_compare(&decimal->rest, &decimal->scale) >= 0; digit++)
    big_subtract(&decimal->rest, &decimal->rest, &decimal->scale);
  return digit;
}

// Steele and White's method: stop at the first digit that, as it is or plus one, lies nearer to the number than to
// either neighbour. A tie reads back as the number if its mantissa is even.
uint32_t cs_decimal_shortest(CsBinary number, char digits[17], int32_t *point) {
  CsDecimal decimal;
  CsBig margin_below, margin_above, rest_above;
  cs_decimal_start(&decimal, number.mantissa * 4, number.exponent - 2, &margin_below);
  margin_above = margin_below;
  big_multiply(&margin_above, 2);
  if (number.mantissa != CS_HIDDEN_BIT || number.exponent == -1074) margin_below = margin_above;
  int tie = !(number.mantissa & 1);
  *point = decimal.point;

  for (uint32_t count = 0;;) {
    uint32_t digit = cs_decimal_next(&decimal);
    big_multiply(&margin_below, 10);
    big_multiply(&margin_above, 10);
    big_subtract(&rest_above, &decimal.scale, &decimal.rest);
    bool down = big_compare(&decimal.rest, &margin_below) < tie, up = big_compare(&rest_above, &margin_above) < tie;
    if (up && (!down || big_compare(&decimal.rest, &rest_above) + (int)(digit & 1) > 0)) digit++;
    // Only the first digit can overflow: any other would have let the one before it round up.
    if (digit == 10) {
      digit = 1;
      ++*point;
    }
    digits[count++] = (char)('0' + digit);
    if (down || up) return count;
  }
}

// asin, acos, atan and atan2.
#include "math_parts.h"

#define HALF_PI 1.57079632679489655800e+00
#define HALF_PI_LOW 6.12323399573676603587e-17
#define PI (2 * HALF_PI)

// asin(x) = x + x arcsine_ratio(x^2), for |x| <= 1/2. Larger arguments use asin(x) = pi/2 - 2 asin(sqrt((1 - x) / 2)).
static double arcsine_ratio(double square) {
  static const double numerator[] = {1.66666666666666657415e-01, -3.25565818622400915405e-01,
                                     2.01212532134862925881e-01, -4.00555345006794114027e-02,
                                     7.91534994289814532176e-04, 3.47933107596021167570e-05};
  static const double denominator[] = {1, -2.40339491173441421878e+00, 2.02094576023350569471e+00,
                                       -6.88283971605453293030e-01, 7.70381505559019352791e-02};
  return square * POLYNOMIAL(square, numerator) / POLYNOMIAL(square, denominator);
}

// What the head of `root` lacks of the exact root of `square`.
static double root_tail(double square, double root) {
  double head = head_of(root);
  return (square - head * head) / (root + head);
}

double cs_asin(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-1)) return word < POWER_WORD(-27) ? x : x + x * arcsine_ratio(x * x);
  if (word >= POWER_WORD(0)) return fabs(x) == 1 ? x * HALF_PI : NAN;
  double square = (1 - fabs(x)) * 0.5, root = sqrt(square), ratio = arcsine_ratio(square);
  // From 0.975 on.
  if (word >= 0x3fef3333) return negate_if(is_negative(x), HALF_PI - (2 * (root + root * ratio) - HALF_PI_LOW));
  double small = 2 * root * ratio - (HALF_PI_LOW - 2 * root_tail(square, root));
  return negate_if(is_negative(x), HALF_PI / 2 - (small - (HALF_PI / 2 - 2 * head_of(root))));
}

double cs_acos(double x) {
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-1)) return HALF_PI - (x - (HALF_PI_LOW - x * arcsine_ratio(x * x)));
  if (word >= POWER_WORD(0)) return x == 1 ? 0 : x == -1 ? PI : NAN;
  double square = (1 - fabs(x)) * 0.5, root = sqrt(square), rest = arcsine_ratio(square) * root;
  if (is_negative(x)) return PI - 2 * (root + (rest - HALF_PI_LOW));
  return 2 * (head_of(root) + (rest + root_tail(square, root)));
}

// atan(x) = atan(c) + atan((x - c) / (1 + c x)), for the nearest c of 0, 1/2, 1, 3/2 and infinity.
double cs_atan(double x) {
  static const double known[][2] = {{4.63647609000806093515e-01, 2.26987774529616870924e-17},
                                    {HALF_PI / 2, HALF_PI_LOW / 2},
                                    {9.82793723247329054082e-01, 1.39033110312309984516e-17},
                                    {HALF_PI, HALF_PI_LOW}};
  static const double odd_terms[] = {3.33333333333329318027e-01, 1.42857142725034663711e-01,
                                     9.09088713343650656196e-02, 6.66107313738753120669e-02,
                                     4.97687799461593236017e-02, 1.62858201153657823623e-02};
  static const double even_terms[] = {-1.99999999998764832476e-01, -1.11111104054623557880e-01,
                                      -7.69187620504482999495e-02, -5.83357013379057348645e-02,
                                      -3.65315727442169155270e-02};
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-27)) return x;
  // The borders are 7/16, 11/16, 19/16 and 39/16.
  int32_t halves = (word >= 0x3fdc0000) + (word >= 0x3fe60000) + (word >= 0x3ff30000) + (word >= 0x40038000);
  double t = fabs(x), centre = 0.5 * halves;
  if (halves > 0) t = halves == 4 ? -1 / t : (t - centre) / (1 + centre * t);
  double square = t * t, fourth = square * square;
  double excess = t * (square * POLYNOMIAL(fourth, odd_terms) + fourth * POLYNOMIAL(fourth, even_terms));
  double result = halves == 0 ? t - excess : known[halves - 1][0] - ((excess - known[halves - 1][1]) - t);
  return negate_if(is_negative(x), result);
}

double cs_atan2(double y, double x) {
  if (x != x || y != y) return NAN;
  if (x == 1) return cs_atan(y);
  int32_t excess_bits = (magnitude_word(y) - magnitude_word(x)) >> 20;
  double angle;
  if (y == 0)
    angle = 0;
  else if (fabs(y) == fabs(x))
    angle = HALF_PI / 2;
  else if (x == 0 || magnitude_word(y) == INFINITY_WORD || excess_bits > 60)
    return negate_if(is_negative(y), HALF_PI);
  else
    angle = cs_atan(fabs(y / x));
  return negate_if(is_negative(y), is_negative(x) ? PI - (angle - 2 * HALF_PI_LOW) : angle);
}

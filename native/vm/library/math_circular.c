// sin, cos and tan. Each argument is reduced to n pi/2 + high + low, with |high + low| <= pi/4.
#include "math_parts.h"

#define QUARTER_PI_WORD 0x3fe921fb
#define HALF_PI 1.57079632679489655800e+00

typedef struct {
  int32_t n;
  double high, low;
} Angle;

// --- Large arguments, by the method of Payne and Hanek. Long numbers are 32-bit limbs, the most significant first.

// The binary fractions of 2/pi and of pi/4.
static const uint32_t two_over_pi[] = {
    0xa2f9836e, 0x4e441529, 0xfc2757d1, 0xf534ddc0, 0xdb629599, 0x3c439041, 0xfe5163ab, 0xdebbc561,
    0xb7246e3a, 0x424dd2e0, 0x06492eea, 0x09d1921c, 0xfe1deb1c, 0xb129a73e, 0xe88235f5, 0x2ebb4484,
    0xe99c7026, 0xb45f7e41, 0x3991d639, 0x835339f4, 0x9c845f8b, 0xbdf9283b, 0x1ff897ff, 0xde05980f,
    0xef2f118b, 0x5a0a6d1f, 0x6d367ecf, 0x27cb09b7, 0x4f463f66, 0x9e5fea2d, 0x7527bac7, 0xebe5f17b,
    0x3d0739f7, 0x8a5292ea, 0x6bfb5fb1, 0x1f8d5d08, 0x56033046};
static const uint32_t quarter_pi[] = {0xc90fdaa2, 0x2168c234, 0xc4c6628b};

// The 32 bits from that position on, with zeros on both sides of the number.
static uint32_t bits_at(const uint32_t *limbs, int32_t count, int32_t position) {
  uint64_t pair = 0;
  for (int32_t limb = position >> 5; limb <= (position >> 5) + 1; limb++)
    pair = pair << 32 | (limb >= 0 && limb < count ? limbs[limb] : 0);
  return (uint32_t)(pair >> (32 - (position & 31)));
}

static void multiply(const uint32_t *a, int32_t a_count, const uint32_t *b, int32_t b_count, uint32_t *product) {
  memset(product, 0, (size_t)(a_count + b_count) * sizeof(uint32_t));
  for (int32_t i = a_count - 1; i >= 0; i--) {
    uint64_t carry = 0;
    for (int32_t j = b_count - 1; j >= 0; j--) {
      carry += (uint64_t)a[i] * b[j] + product[i + j + 1];
      product[i + j + 1] = (uint32_t)carry;
      carry >>= 32;
    }
    product[i] = (uint32_t)carry;
  }
}

static Angle reduce_large(double x) {
  enum { WINDOW = 7 };
  int32_t word = magnitude_word(x), exponent = (word >> 20) - 1075;
  const uint32_t significand[] = {(uint32_t)(word & FRACTION_MASK) | 0x100000, (uint32_t)bits_of(x)};
  // Earlier bits of 2/pi would only add whole turns. What is left has two bits before its point.
  uint32_t window[WINDOW], product[WINDOW + 2], *quadrants = product + 2;
  for (int32_t i = 0; i < WINDOW; i++)
    window[i] = bits_at(two_over_pi, sizeof two_over_pi / sizeof(uint32_t), exponent - 2 + 32 * i);
  multiply(significand, 2, window, WINDOW, product);

  int32_t n = (int32_t)((quadrants[0] + 0x20000000u) >> 30), start = 2;
  bool falls_short = quadrants[0] & 0x20000000u;
  for (int32_t i = 0; falls_short && i < WINDOW; i++) quadrants[i] = ~quadrants[i];
  // No double is nearer than 2^-62 to a multiple of pi/2.
  while (start < 96 && !(bits_at(quadrants, WINDOW, start) >> 31)) start++;
  for (int32_t i = 0; i < 3; i++) window[i] = bits_at(quadrants, WINDOW, start + 32 * i);
  multiply(window, 3, quarter_pi, 3, product);

  double first = product[0] * 0x1p32, second = product[1], high = first + second;
  double unit = negate_if(falls_short, from_high_word(POWER_WORD(-61 - start)));
  return (Angle){n, high * unit, ((first - high) + second + product[2] * 0x1p-32) * unit};
}

// --- Other arguments, by the method of Cody and Waite: subtract pi/2 in parts, as many as cancellation calls for.

static Angle reduce_moderate(double x) {
  // 33 bits of pi/2 in each row, and all that follows them.
  static const double parts[][2] = {{1.57079632673412561417e+00, 6.07710050650619224932e-11},
                                    {6.07710050630396597660e-11, 2.02226624879595063154e-21},
                                    {2.02226624871116645580e-21, 8.47842766036889956997e-32}};
  int32_t word = magnitude_word(x), n = word < 0x4002d97c ? 1 : (int32_t)(x * 6.36619772367581382433e-01 + 0.5);
  double times = n, rest = x - times * parts[0][0], tail = times * parts[0][1];
  bool may_cancel = n >= 32 || word == magnitude_word(times * HALF_PI);
  for (int32_t row = 1; may_cancel && row < 3; row++) {
    int32_t cancelled = (word >> 20) - (magnitude_word(rest - tail) >> 20);
    if (n == 1 ? row == 2 : cancelled <= 33 * row - 17) break;
    double before = rest, step = times * parts[row][0];
    rest = before - step;
    tail = times * parts[row][1] - ((before - rest) - step);
  }
  double high = rest - tail;
  return (Angle){n, high, (rest - high) - tail};
}

// For a finite x that is not negative.
static Angle reduce(double x) {
  int32_t word = magnitude_word(x);
  return word <= QUARTER_PI_WORD ? (Angle){0, x, 0} : word <= 0x413921fb ? reduce_moderate(x) : reduce_large(x);
}

static double sine(double x, double low, bool was_reduced) {
  static const double series[] = {8.33333333332248946124e-03, -1.98412698298579493134e-04, 2.75573137070700676789e-06,
                                  -2.50507602534068634195e-08, 1.58969099521155010221e-10};
  const double first = -1.66666666666666324348e-01;
  if (magnitude_word(x) < POWER_WORD(-27)) return x;
  double square = x * x, cube = square * x, rest = POLYNOMIAL(square, series);
  if (!was_reduced) return x + cube * (first + square * rest);
  return x - ((square * (0.5 * low - cube * rest) - low) - cube * first);
}

static double cosine(double x, double low) {
  static const double series[] = {4.16666666666666019037e-02, -1.38888888888741095749e-03,
                                  2.48015872894767294178e-05, -2.75573143513906633035e-07,
                                  2.08757232129817482790e-09, -1.13596475577881948265e-11};
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-27)) return 1;
  double square = x * x, rest = square * (square * POLYNOMIAL(square, series)) - x * low;
  // Taking about x/4 from both 1 and x^2/2 is exact, and makes their difference more so.
  double shared = word < 0x3fd33333 ? 0 : word > 0x3fe90000 ? 0.28125 : from_high_word(word - 0x200000);
  return (1 - shared) - ((0.5 * square - shared) - rest);
}

// sin(x + quadrants pi/2), for an x that is not negative.
static double shifted_sine(double x, int32_t quadrants) {
  if (magnitude_word(x) >= INFINITY_WORD) return NAN;
  Angle angle = reduce(x);
  quadrants += angle.n;
  bool was_reduced = magnitude_word(x) > QUARTER_PI_WORD;
  double result = quadrants & 1 ? cosine(angle.high, angle.low) : sine(angle.high, angle.low, was_reduced);
  return negate_if(quadrants & 2, result);
}

double cs_sin(double x) { return negate_if(is_negative(x), shifted_sine(fabs(x), 0)); }

double cs_cos(double x) { return shifted_sine(fabs(x), 1); }

// -1 / (x + rest), more exactly than by dividing.
static double negative_inverse(double x, double rest) {
  double sum = x + rest, high = head_of(sum), low = rest - (high - x);
  double inverse = -1 / sum, head = head_of(inverse);
  return head + inverse * ((1 + head * high) + head * low);
}

static double tangent(double x, double low, bool invert) {
  static const double odd_terms[] = {1.33333333333201242699e-01, 2.18694882948595424599e-02,
                                     3.59207910759131235356e-03, 5.88041240820264096874e-04,
                                     7.81794442939557092300e-05, -1.85586374855275456654e-05};
  static const double even_terms[] = {5.39682539762260521377e-02, 8.86323982359930005737e-03,
                                      1.45620945432529025516e-03, 2.46463134818469906812e-04,
                                      7.14072491382608190305e-05, 2.59073051863633712884e-05};
  int32_t word = magnitude_word(x);
  if (word < POWER_WORD(-28)) return invert ? negative_inverse(x, low) : x;
  // From 0.6744 on, the series is taken for pi/4 - |x|.
  bool is_reflected = word >= 0x3fe59428, negative = is_negative(x);
  if (is_reflected) {
    x = (HALF_PI / 2 - fabs(x)) + (3.06161699786838301793e-17 - negate_if(negative, low));
    low = 0;
  }
  double square = x * x, cube = square * x, fourth = square * square;
  double series = POLYNOMIAL(fourth, odd_terms) + square * POLYNOMIAL(fourth, even_terms);
  double rest = low + square * (cube * series + low) + 3.33333333333334091986e-01 * cube, sum = x + rest;
  if (!is_reflected) return invert ? negative_inverse(x, rest) : sum;
  double unit = invert ? -1 : 1;
  return negate_if(negative, unit - 2 * (x - (sum * sum / (sum + unit) - rest)));
}

double cs_tan(double x) {
  if (magnitude_word(x) >= INFINITY_WORD) return NAN;
  Angle angle = reduce(fabs(x));
  return negate_if(is_negative(x), tangent(angle.high, angle.low, angle.n & 1));
}

// The work of programs/calls.ts.
#include <stdint.h>

static int32_t fib(int32_t n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
static int32_t gcd(int32_t a, int32_t b) { return b == 0 ? a : gcd(b, a % b); }

uint32_t work(void) {
  int32_t total = fib(28);
  for (int32_t i = 1; i <= 30000; i++) total += gcd(i * 7, 3600);
  return (uint32_t)total;
}

// Calls: modular powers, from small functions that the compiler may not inline.
#include "kernel.h"

enum { PRIME = 1000000007 };

NOINLINE static uint32_t add(uint32_t a, uint32_t b) { return (a + b) % PRIME; }
NOINLINE static uint32_t multiply(uint32_t a, uint32_t b) { return (uint64_t)a * b % PRIME; }
NOINLINE static uint32_t square(uint32_t a) { return multiply(a, a); }

NOINLINE static uint32_t power(uint32_t base, uint32_t exponent) {
  uint32_t result = 1;
  for (; exponent; exponent >>= 1) {
    if (exponent & 1) result = multiply(result, base);
    base = square(base);
  }
  return result;
}

static uint64_t unit(uint32_t seed) {
  uint32_t sum = 0;
  for (uint32_t i = 0; i < 100; i++) {
    seed = next_random(seed);
    sum = add(sum, power(i + 2, seed >> 8));
  }
  return sum;
}

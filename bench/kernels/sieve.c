// Arrays: the sieve of Eratosthenes.
#include "kernel.h"

enum { SIZE = 8192 };
static unsigned char composite[SIZE];

static uint64_t unit(uint32_t seed) {
  unsigned limit = SIZE - seed % 64;
  uint64_t sum = 0;
  for (unsigned i = 0; i < limit; i++) composite[i] = 0;
  for (unsigned i = 2; i < limit; i++) {
    if (composite[i]) continue;
    sum += i;
    for (unsigned multiple = i * i; multiple < limit; multiple += i) composite[multiple] = 1;
  }
  return sum;
}

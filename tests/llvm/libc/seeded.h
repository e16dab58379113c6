/* The cases of a seeded comparison. The first argument is their number. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t state = 0x9e3779b97f4a7c15;

static uint64_t bits(void) {
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

static int below(int count) { return (bits() >> 11) % count; }

#define PICK(...) \
  ({ const char *all[] = {__VA_ARGS__}; all[below(sizeof all / sizeof *all)]; })

/* Any bit pattern, a tie of decimal rounding, a small multiple of a power of ten, or an edge. */
static double real(void) {
  union { uint64_t bits; double value; } any = {bits()};
  double whole = below(2000) - 1000;
  switch (below(6)) {
  case 0: return any.value;
  case 1: return whole / (1 << below(12));
  case 2: return whole * (double[]){1e-7, 1e-5, 0.001, 0.1, 5, 50, 1e5, 1e15, 1e21}[below(9)];
  case 3: any.bits >>= 12 + below(52); return any.value;
  case 4: return (double[]){0.0, -0.0, 1.0 / 0.0, 9.5, 99999.5, 999999.5, 0.00009999995}[below(7)];
  default: return whole / (below(999) + 1);
  }
}

static void one_case(void);

int main(int argc, char **argv) {
  for (int count = atoi(argv[1]); count > 0; count--) one_case();
}

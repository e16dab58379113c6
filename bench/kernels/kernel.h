// The frame of every kernel: `kernel N` does N units of work and prints a checksum.
//
// A kernel must also run on `lli -force-interpreter`, which has no freeze, min, max, abs, rotate
// or vector reduction. So look at what -O2 makes of a change.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define NOINLINE __attribute__((noinline))

// Tens of microseconds of native work, about the same for each seed.
NOINLINE static uint64_t unit(uint32_t seed);

static inline uint32_t next_random(uint32_t state) { return state * 1664525u + 1013904223u; }

int main(int argc, char **argv) {
  long repeats = argc > 1 ? atol(argv[1]) : 1;
  uint64_t checksum = 1;
  for (long i = 0; i < repeats; i++)
    checksum = checksum * 1000003 + unit((uint32_t)(checksum >> 7) + (uint32_t)i);
  printf("%llx\n", (unsigned long long)checksum);
  return 0;
}

// Recursion: the placements of eight queens, each weighted by the seed.
#include "kernel.h"

enum { ALL_COLUMNS = 0xff };

static uint64_t place(unsigned columns, unsigned rising, unsigned falling, uint32_t path) {
  if (columns == ALL_COLUMNS) return path;
  uint64_t sum = 0;
  for (unsigned open = ALL_COLUMNS & ~(columns | rising | falling); open; open &= open - 1) {
    unsigned queen = open & -open;
    sum += place(columns | queen, (rising | queen) << 1, (falling | queen) >> 1, path * 3 + queen);
  }
  return sum;
}

static uint64_t unit(uint32_t seed) { return place(0, 0, 0, seed); }

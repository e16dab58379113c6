// Loops that -O2 vectorises: a row of pixels is blurred, blended and summed per column.
#include "kernel.h"

enum { WIDTH = 512, PASSES = 16 };
static unsigned char row[WIDTH + 2], blurred[WIDTH];
static uint32_t totals[WIDTH];

static uint64_t unit(uint32_t seed) {
  for (uint32_t x = 0; x < WIDTH; x++) {
    row[x + 1] = (seed + x * x * 2654435761u) >> 24;
    totals[x] = 0;
  }
  for (unsigned pass = 1; pass <= PASSES; pass++) {
    unsigned alpha = pass * 15;
    for (int x = 0; x < WIDTH; x++) blurred[x] = (row[x] + 2 * row[x + 1] + row[x + 2]) / 4;
    for (int x = 0; x < WIDTH; x++) {
      row[x + 1] = (blurred[x] * alpha + row[x + 1] * (256 - alpha)) >> 8;
      totals[x] += row[x + 1] * pass;
    }
  }
  uint64_t digest = 0;
  for (int x = 0; x < WIDTH; x++) digest = digest * 31 + totals[x];
  return digest;
}

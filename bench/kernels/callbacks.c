// Function pointers: Shell's sort, under each of three orders.
#include "kernel.h"

enum { ITEMS = 100, ORDERS = 3 };

typedef int order(const uint32_t *, const uint32_t *);

static int rising(const uint32_t *a, const uint32_t *b) { return *a < *b; }
static int falling(const uint32_t *a, const uint32_t *b) { return *a > *b; }
static int by_low_half(const uint32_t *a, const uint32_t *b) { return (*a & 0xffff) < (*b & 0xffff); }

static order *const orders[ORDERS] = {rising, by_low_half, falling};
static uint32_t items[ITEMS];

NOINLINE static void sort(order *before) {
  for (int gap = 40; gap > 0; gap /= 3) {
    for (int i = gap; i < ITEMS; i++) {
      for (int j = i; j >= gap && before(&items[j], &items[j - gap]); j -= gap) {
        uint32_t moved = items[j];
        items[j] = items[j - gap];
        items[j - gap] = moved;
      }
    }
  }
}

static uint64_t unit(uint32_t seed) {
  uint64_t digest = 0;
  for (int i = 0; i < ITEMS; i++) items[i] = seed = next_random(seed);
  for (int k = 0; k < ORDERS; k++) {
    sort(orders[k]);
    for (int i = 0; i < ITEMS; i++) digest = digest * 31 + items[i];
  }
  return digest;
}

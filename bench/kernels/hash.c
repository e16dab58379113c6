// 64-bit arithmetic: mixed keys counted in an open-addressed table.
#include "kernel.h"

enum { SLOTS = 2048, KEYS = 1500 };
static uint64_t keys[SLOTS];

static uint64_t mix(uint64_t x) {
  for (int round = 0; round < 3; round++) x = (x ^ (x >> 29)) * 0x9e3779b97f4a7c15u + round;
  return x ^ (x >> 32);
}

static uint64_t unit(uint32_t seed) {
  uint64_t digest = seed;
  for (int i = 0; i < SLOTS; i++) keys[i] = 0;
  for (uint64_t i = 0; i < KEYS; i++) {
    uint64_t key = mix(digest + i) | 1;
    uint64_t slot = (key >> 40) % SLOTS;
    while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) % SLOTS;
    keys[slot] = key;
    digest = mix(digest ^ key) + slot;
  }
  return digest;
}

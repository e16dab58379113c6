// malloc and free: a chained hash table whose entries, of several sizes, come and go.
#include "kernel.h"

enum { BUCKETS = 64, OPERATIONS = 800 };

struct entry {
  struct entry *next;
  uint32_t key, length;
  uint32_t values[];
};

static struct entry *buckets[BUCKETS];

static uint64_t drop(struct entry **place) {
  struct entry *entry = *place;
  uint64_t last = entry->values[entry->length - 1];
  *place = entry->next;
  free(entry);
  return last;
}

static uint64_t unit(uint32_t seed) {
  uint64_t sum = 0;
  for (int i = 0; i < OPERATIONS; i++) {
    seed = next_random(seed);
    uint32_t key = seed >> 24, length = 1 + (seed >> 16) % 4;
    struct entry **place = &buckets[key % BUCKETS];
    while (*place && (*place)->key != key) place = &(*place)->next;
    if (*place) sum += drop(place);
    struct entry *entry = malloc(sizeof *entry + length * sizeof(uint32_t));
    if (!entry) abort();
    entry->next = *place;
    entry->key = key;
    entry->length = length;
    for (uint32_t j = 0; j < length; j++) entry->values[j] = seed = next_random(seed);
    *place = entry;
  }
  for (int i = 0; i < BUCKETS; i++)
    while (buckets[i]) sum += drop(&buckets[i]);
  return sum;
}

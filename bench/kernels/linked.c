// Pointer-linked data: a search tree, threaded into a sorted list that is then walked.
#include "kernel.h"

enum { NODES = 400 };

struct node {
  struct node *left, *right, *next;
  uint32_t key;
};

static struct node pool[NODES];

static uint64_t unit(uint32_t seed) {
  struct node *root = NULL, *first = NULL;
  for (struct node *fresh = pool; fresh < pool + NODES; fresh++) {
    seed = next_random(seed);
    struct node **place = &root, **after = &first;
    for (struct node *at = root; at; at = *place) {
      if (seed < at->key) {
        place = &at->left;
      } else {
        place = &at->right;
        after = &at->next;
      }
    }
    fresh->left = fresh->right = NULL;
    fresh->key = seed;
    fresh->next = *after;
    *place = *after = fresh;
  }
  uint64_t digest = 0;
  for (struct node *at = first; at; at = at->next) digest = digest * 31 + at->key;
  return digest;
}

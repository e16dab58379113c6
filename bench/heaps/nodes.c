// `nodes N`: N live bytes in a doubly linked list of 32-byte nodes.
#include <stdio.h>
#include <stdlib.h>

struct node {
  struct node *next, *previous;
  long key, value;
};

int main(int argc, char **argv) {
  long count = atol(argv[1]) / sizeof(struct node), sum = 0;
  struct node *first = NULL;
  for (long i = 0; i < count; i++) {
    struct node *fresh = malloc(sizeof *fresh);
    *fresh = (struct node){first, NULL, i, i % 7};
    if (first) first->previous = fresh;
    first = fresh;
  }
  while (first) {
    struct node *next = first->next;
    sum += first->key * first->value;
    free(first);
    first = next;
  }
  printf("%ld\n", sum);
  return 0;
}

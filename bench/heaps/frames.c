// `frames N`: N calls, each with an alloca whose address escapes. Nothing stays alive.
#include <stdio.h>
#include <stdlib.h>

static long *volatile current;

static long visit(long value) {
  current = &value;
  return *current % 7;
}

int main(int argc, char **argv) {
  long count = atol(argv[1]), sum = 0;
  for (long i = 0; i < count; i++) sum += visit(i);
  printf("%ld\n", sum);
  return 0;
}

// `blocks N`: N live bytes, all written, in blocks of a million.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 1000000 };

int main(int argc, char **argv) {
  long count = atol(argv[1]) / BLOCK, sum = 0;
  unsigned char **blocks = malloc((count + 1) * sizeof *blocks);
  for (long i = 0; i < count; i++) blocks[i] = memset(malloc(BLOCK), i + 1, BLOCK);
  for (long i = 0; i < count; i++) {
    for (int at = 0; at < BLOCK; at += 4096) sum += blocks[i][at];
    free(blocks[i]);
  }
  free(blocks);
  printf("%ld\n", sum);
  return 0;
}

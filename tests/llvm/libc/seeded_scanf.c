#include "seeded.h"

static void one_case(void) {
  char input[200] = "", format[100] = "";
  /* glibc's versions differ on an item that is cut short, such as "1e" or "0x", so none is. */
  for (int parts = below(6); parts > 0; parts--) {
    strcat(input, PICK("12", "-7", "+3", "077", "1.5", "-.25", "ab", "]-", "%", ",", "3000000000"));
    strcat(input, PICK(" ", " ", "\n\t", ",", ""));
  }
  for (int parts = 3; parts > 0; parts--) {
    strcat(format, PICK("", "", "", "", " ", ",", "%%", "%*d", "%*[ ,]"));
    strcat(format, PICK("%d", "%2d", "%i", "%hhu", "%lo", "%hx", "%lld", "%f", "%lf", "%3lg", "%s",
                        "%2s", "%c", "%[a-z]", "%[^,]", "%3[]0-9-]", "%n"));
  }
  unsigned char out[3][80] __attribute__((aligned(16))) = {0};
  int count = sscanf(input, format, out[0], out[1], out[2]);
  printf("%s | %s | %d", input, format, count);
  for (int at = 0; at < 3; at++) printf(" %016lx", *(unsigned long *)out[at]);
  putchar('\n');
}

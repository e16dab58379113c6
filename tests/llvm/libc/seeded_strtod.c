#include "seeded.h"

static void show(const char *text, const char *end, const void *value, int size) {
  printf(" %d:%d:", (int)(end - text), errno);
  while (size--) printf("%02x", ((const unsigned char *)value)[size]);
  errno = 0;
}

static void one_case(void) {
  char text[900] = "", *end;
  double near = real();
  if (below(3) == 0 && near - near == 0) {
    /* The midpoint of two doubles, cut off after some digits. */
    union { double value; uint64_t bits; } next = {near};
    next.bits++;
    sprintf(text, "%.*Le", below(4) ? below(25) : below(780), ((long double)near + next.value) / 2);
  } else {
    strcat(text, PICK("", "", "", " ", "\t\n"));
    strcat(text, PICK("", "", "", "-", "+", "-+"));
    strcat(text, PICK("", "", "", "", "0x", "0X", "0", "0b", "inf", "INFINITY", "nan", "nan(12)"));
    for (int parts = below(6); parts > 0; parts--) {
      strcat(text, PICK("0", "1", "7", "9", "123456", "00", ".", ".5", "f", "z", "e", "e5", "e-46",
                        "E+38", "e308", "e-323", "p", "p-1074", "p10", "9223372036854775807",
                        "18446744073709551616", "e99999999999"));
    }
  }
  printf("%.60s", text);
  errno = 0;
  double d = strtod(text, &end);
  show(text, end, &d, 8);
  float f = strtof(text, &end);
  show(text, end, &f, 4);
  long double wide = strtold(text, &end);
  show(text, end, &wide, __LDBL_MANT_DIG__ == 64 ? 10 : sizeof wide);
  int base = (int[]){0, 0, 10, 10, 16, 8, 2, 36}[below(8)];
  long l = strtol(text, &end, base);
  show(text, end, &l, sizeof l);
  unsigned long u = strtoul(text, &end, base);
  show(text, end, &u, sizeof u);
  putchar('\n');
}

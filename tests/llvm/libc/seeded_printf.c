#include "seeded.h"

static void one_case(void) {
  char format[64] = "[%", *end = format + 2, text[48];
  int kind = below(8);
  const char *flags = kind >= 6 ? "-" : "-+ #0";
  for (; *flags; flags++) if (below(4) == 0) *end++ = *flags;
  int width = below(50) - 25;
  int precision = below(8) ? below(22) - 2 : below(400);
  end = stpcpy(end, "*.*");
  int count;
#define SHOW(length, letter, value) \
  sprintf(end, "%s%s]", length, letter); \
  printf("%s %d %d ", format, width, precision); \
  printf(format, width, precision, value); \
  count = snprintf(text, sizeof text, format, width, precision, value)
  uint64_t whole = bits();
  whole = (int64_t)whole >> below(64);
  const char *integer = PICK("d", "i", "u", "o", "x", "X", "b");
  const char *floating = PICK("f", "F", "e", "E", "g", "G", "a", "A");
  double value = real();
  /* glibc drops the zeros that %#g must keep when rounding carries it into the %e style. */
  if (strchr(format, '#') && (*floating | 32) == 'g' && (value == 999999.5 || value == 99999.5)) return;
  if (kind == 0) {
    const char *length = PICK("", "h", "hh");
    SHOW(length, integer, (int)whole);
  } else if (kind == 1) {
    const char *length = PICK("l", "ll", "z", "j", "t");
    SHOW(length, integer, whole);
  } else if (kind <= 4) {
    SHOW("", floating, value);
  } else if (kind == 5) {
    long double wide = value != value ? 1 : (long double)value / (below(2) ? 1 : 3);
    SHOW("L", floating, wide);
  } else if (kind == 6) {
    const char *word = PICK("", "a", "some words", "a text that is longer than any width");
    SHOW("", "s", word);
  } else {
    int letter = 33 + below(90);
    SHOW("", "c", letter);
  }
  printf(" %d %s\n", count, text);
}

#include "seeded.h"
#include <strings.h>

/* A block of exactly the string's size, so that a read beyond the terminator is reported. */
static char *word(int longest) {
  int length = below(longest + 1);
  char *text = malloc(length + 1);
  for (int at = 0; at < length; at++) text[at] = "aabAB,\xe9"[below(7)];
  text[length] = 0;
  return text;
}

static int sign(int order) { return (order > 0) - (order < 0); }
static long place(const void *found, const char *text) { return found ? (char *)found - text : -1; }

static void show(const char *bytes, long result) {
  printf(" %ld:", result);
  for (int at = 0; at < 16; at++) putchar(bytes[at] ? bytes[at] : '0');
}

static void one_case(void) {
  char *a = word(7), *b = word(3), out[32], *rest;
  size_t n = below(9), length = strlen(a), shared = strnlen(b, length) + 1;
  int c = "ab,\xe9z"[below(6)];
  printf("%s %s %zu %d %zu", a, b, n, c, shared);
  printf(" %d %d %d %d %d", sign(strcmp(a, b)), sign(strncmp(a, b, n)), sign(strcasecmp(a, b)),
         sign(strncasecmp(a, b, n)), sign(memcmp(a, b, shared)));
  printf(" %zu %zu", strspn(a, b), strcspn(a, b));
  const void *found[] = {
      strchr(a, c),  strrchr(a, c),    strchrnul(a, c),      strpbrk(a, b),
      strstr(a, b),  strcasestr(a, b), memchr(a, c, length), memrchr(a, c, length),
      memmem(a, length, b, strlen(b)),
  };
  for (int at = 0; at < sizeof found / sizeof *found; at++) printf(" %ld", place(found[at], a));
#define WRITES(call) memset(out, '.', sizeof out); strcpy(out, b); show(out, call)
  WRITES(place(stpcpy(out, a), out));
  WRITES(place(strncpy(out, a, n), out));
  WRITES(place(stpncpy(out, a, n), out));
  WRITES(place(strcat(out, a), out));
  WRITES(place(strncat(out, a, n), out));
  WRITES(place(memccpy(out, a, c, length), out));
  WRITES(place(mempcpy(out, a, length), out));
  WRITES(place(memmove(out + 1, out, n), out));
  strcpy(out, a);
  for (char *token = strtok(out, b); token; token = strtok(NULL, b)) printf(" <%s>", token);
  rest = strcpy(out, a);
  for (char *field; (field = strsep(&rest, b));) printf(" (%s)", field);
  puts(rest = strndup(a, n));
  free(a), free(b), free(rest);
}

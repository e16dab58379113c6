/* Needs no header of the system, so that it builds for any target. */
#include <stdarg.h>

int printf(const char *, ...);
int vprintf(const char *, va_list);

struct small { char a, b, c; };
struct pair { long long a; char b; };
struct mixed { double a; int b; };
struct floats { float a, b, c; };
struct large { long long a[5]; };
struct aligned { _Alignas(16) long long a; long long b; };
typedef int vector __attribute__((vector_size(16)));

static void show(const char *kinds, va_list list) {
  for (; *kinds; kinds++) {
    switch (*kinds) {
    case 'i': printf("%d ", va_arg(list, int)); break;
    case 'l': printf("%lld ", va_arg(list, long long)); break;
    case 'd': printf("%g ", va_arg(list, double)); break;
    case 'L': printf("%Lg ", va_arg(list, long double)); break;
    case 't': printf("%s ", va_arg(list, char *)); break;
    case 's': printf("%d ", va_arg(list, struct small).c); break;
    case 'p': printf("%d ", va_arg(list, struct pair).b); break;
    case 'm': printf("%d ", va_arg(list, struct mixed).b); break;
    case 'f': printf("%g ", va_arg(list, struct floats).c); break;
    case 'g': printf("%lld ", va_arg(list, struct large).a[4]); break;
    case 'a': printf("%lld ", va_arg(list, struct aligned).b); break;
    case 'v': printf("%d ", va_arg(list, vector)[3]); break;
#ifdef __SIZEOF_INT128__
    case 'w': printf("%d ", (int)(va_arg(list, __int128) >> 100)); break;
#define WIDE(n) ((__int128)n << 100)
#else
    case 'w': printf("%d ", va_arg(list, int)); break;
#define WIDE(n) n
#endif
    }
  }
  printf("\n");
}

static struct large twice(double named, struct mixed also, const char *kinds, ...) {
  va_list list, copy;
  for (int size = 1; size < 2; size++) {
    volatile char scoped[size];
    scoped[0] = 0;
    va_start(list, kinds);
  }
  va_copy(copy, list);
  show(kinds, list);
  show(kinds, copy);
  va_end(list), va_end(copy);
  return (struct large){{named + also.b}};
}

static void print(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vprintf(format, list);
  va_end(list);
}

int main(void) {
  struct small s = {1, 2, 3};
  struct pair p = {4, 5};
  struct mixed m = {6, 7};
  struct floats f = {8, 9, 10};
  struct large g = {{11, 12, 13, 14, 15}};
  struct aligned a = {16, 17};
  vector v = {18, 19, 20, 21};
  twice(0, m, "");
  twice(0, m, "ildLt", -1, 1LL << 40, 2.5, 3.5L, "text");
  twice(0, m, "spmfgav", s, p, m, f, g, a, v);
  twice(0, m, "iipipwi", 1, 2, p, 3, p, WIDE(4), 5);
  twice(0, m, "wiwiaw", WIDE(1), 2, WIDE(3), 4, a, WIDE(5));
  twice(0, m, "dddfdfmdvdiL", 1., 2., 3., f, 4., f, m, 5., v, 6., 7, 8.L);
  print("%d %s %lld %g %Lg %c %d %d %d %s\n", 1, "two", 3LL, 4., 5.L, '6', 7, 8, 9, "ten");
  print("%g %g %g %g %g %g %g %g %g %d %g\n", 1., 2., 3., 4., 5., 6., 7., 8., 9., 10, 11.);
}

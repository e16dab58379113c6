// Answers lines of `TYPE OPERATION ROUNDING A B C` with the host's arithmetic and libm.
// Operands and results are bit patterns of 32 hex digits, except where text is converted.
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned __int128 Bits;
typedef long double Extended;
typedef __float128 Quad;

static char operation[32], text[3][20000];
static Bits operand[3], result;

#define IS(name) (strcmp(operation, #name) == 0)
#define GIVE(T, value) { T r = value; memcpy(&result, &r, SIZE(T)); return; }
#define SIZE(T) _Generic((T)0, Extended: 10, default: sizeof(T))
#define CALL(T, S, name, types, arguments) \
  if (IS(name)) { extern T name##S types; GIVE(T, name##S arguments) }
#define UNARY(T, S, name) CALL(T, S, name, (T), (a))
#define BINARY(T, S, name) CALL(T, S, name, (T, T), (a, b))

#define EVALUATOR(T, S, strto, strfrom) \
  static void evaluate_##T(void) { \
    T a, b, c; \
    memcpy(&a, &operand[0], sizeof a); \
    memcpy(&b, &operand[1], sizeof b); \
    memcpy(&c, &operand[2], sizeof c); \
    extern T strto(const char *, char **); \
    extern int strfrom(char *, size_t, const char *, T); \
    if (IS(add)) GIVE(T, a + b) \
    if (IS(subtract)) GIVE(T, a - b) \
    if (IS(multiply)) GIVE(T, a * b) \
    if (IS(divide)) GIVE(T, a / b) \
    if (IS(compare)) GIVE(int, a < b ? 0 : a == b ? 1 : a > b ? 2 : 3) \
    if (IS(fromInteger)) GIVE(T, (long long)operand[0]) \
    if (IS(float)) GIVE(float, a) \
    if (IS(double)) GIVE(double, a) \
    if (IS(x86_fp80)) GIVE(Extended, a) \
    if (IS(fp128)) GIVE(Quad, a) \
    if (IS(parse)) GIVE(T, strto(text[0], NULL)) \
    if (IS(print)) { strfrom(text[2], sizeof text[2], text[1], a); return; } \
    CALL(T, S, fma, (T, T, T), (a, b, c)) \
    CALL(T, S, ldexp, (T, int), (a, (int)operand[1])) \
    CALL(T, S, frexp, (T, int *), (a, &(int){0})) \
    CALL(T, S, modf, (T, T *), (a, &b)) \
    BINARY(T, S, fmod) BINARY(T, S, remainder) BINARY(T, S, nextafter) \
    BINARY(T, S, atan2) BINARY(T, S, pow) BINARY(T, S, hypot) \
    UNARY(T, S, sqrt) UNARY(T, S, rint) UNARY(T, S, round) UNARY(T, S, cbrt) \
    UNARY(T, S, sin) UNARY(T, S, cos) UNARY(T, S, tan) \
    UNARY(T, S, asin) UNARY(T, S, acos) UNARY(T, S, atan) \
    UNARY(T, S, sinh) UNARY(T, S, cosh) UNARY(T, S, tanh) \
    UNARY(T, S, asinh) UNARY(T, S, acosh) UNARY(T, S, atanh) \
    UNARY(T, S, exp) UNARY(T, S, exp2) UNARY(T, S, exp10) UNARY(T, S, expm1) \
    UNARY(T, S, log) UNARY(T, S, log2) UNARY(T, S, log10) UNARY(T, S, log1p) \
    UNARY(T, S, erf) UNARY(T, S, erfc) UNARY(T, S, tgamma) UNARY(T, S, lgamma) \
    abort(); \
  }

EVALUATOR(float, f, strtof, strfromf)
EVALUATOR(double, , strtod, strfromd)
EVALUATOR(Extended, l, strtold, strfroml)
EVALUATOR(Quad, f128, strtof128, strfromf128)

int main(void) {
  char type[32], mode[32];
  while (scanf("%s %s %s %s %s %s", type, operation, mode, text[0], text[1], text[2]) == 6) {
    for (int i = 0; i < 3; i++) {
      unsigned long long high = 0, low = 0;
      sscanf(text[i], "%16llx%16llx", &high, &low);
      operand[i] = (Bits)high << 64 | low;
    }
    result = 0;
    fesetround(!strcmp(mode, "upward")       ? FE_UPWARD
               : !strcmp(mode, "downward")   ? FE_DOWNWARD
               : !strcmp(mode, "towardzero") ? FE_TOWARDZERO
                                             : FE_TONEAREST);
    if (!strcmp(type, "float")) evaluate_float();
    else if (!strcmp(type, "double")) evaluate_double();
    else if (!strcmp(type, "x86_fp80")) evaluate_Extended();
    else evaluate_Quad();
    if (IS(print)) puts(text[2]);
    else printf("0x%016llx%016llx\n", (unsigned long long)(result >> 64), (unsigned long long)result);
  }
}

#define _GNU_SOURCE
#include <complex.h>
#include <errno.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>

static volatile double values[] = {0, -0.0, 0.5, -1, 1, 2.5, -3.5, 9, 750, -800, 1e300, INFINITY, NAN};
enum { COUNT = sizeof values / sizeof *values };

/* The sign of a NaN is a free choice, and glibc's last digit may be off. */
static void show(int digits, long double value) {
  if (value != value) printf(" nan");
  else printf(" %.*Lg", digits, value);
}

#define TRY(digits, call) \
  { errno = 0; long double result = call; int error = errno; show(digits, result); printf("/%d", error); }
#define UNARY(name) { \
  double (*volatile plain)(double) = name; \
  float (*volatile narrow)(float) = name##f; \
  long double (*volatile wide)(long double) = name##l; \
  printf("\n" #name); \
  for (int at = 0; at < COUNT; at++) { \
    TRY(12, plain(values[at])) TRY(4, narrow(values[at])) TRY(15, wide(values[at])) \
  } \
}
#define BINARY(name) { \
  double (*volatile plain)(double, double) = name; \
  for (int at = 0; at < COUNT; at++) { \
    printf("\n" #name " %g", values[at]); \
    for (int other = 0; other < COUNT; other++) TRY(12, plain(values[at], values[other])) \
  } \
}

int main(void) {
  UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan) UNARY(sinh) UNARY(cosh)
  UNARY(tanh) UNARY(asinh) UNARY(acosh) UNARY(atanh) UNARY(exp) UNARY(exp2) UNARY(expm1) UNARY(log)
  UNARY(log2) UNARY(log10) UNARY(log1p) UNARY(sqrt) UNARY(cbrt) UNARY(erf) UNARY(erfc) UNARY(tgamma)
  UNARY(lgamma) UNARY(floor) UNARY(ceil) UNARY(round) UNARY(trunc) UNARY(rint) UNARY(logb)
  BINARY(pow) BINARY(atan2) BINARY(hypot) BINARY(fmod) BINARY(remainder) BINARY(fdim)
  BINARY(nextafter) BINARY(copysign)
  for (int at = 0; at < COUNT; at++) {
    double x = values[at], whole;
    int power, quotient;
    printf("\nparts %d", ilogb(x));
    show(17, frexp(x, &power)), show(17, modf(x, &whole)), show(17, whole), show(17, ldexp(x, 900));
    show(17, fmax(x, 1)), show(17, fmin(1, x)), show(17, nexttowardf(x, 0.5000000001L));
    if (fabs(x) < 1000) {
      show(17, remquo(x, 3, &quotient));
      printf(" %d %d %ld %lld", power, quotient % 8, lround(x), llrint(x));
    }
    for (int other = 0; other < COUNT; other += 2) {
      double complex z = __builtin_complex(x, 2.0), w = __builtin_complex(values[other], x);
      float complex narrow = (float complex)z / (float complex)w;
      show(12, creal(z * w)), show(12, cimag(z * w)), show(4, fabsf(crealf(narrow)));
      show(12, fabsl(cimagl((long double complex)z / w)));
    }
  }
  double (*volatile nearest)(double) = nearbyint;
  fesetround(FE_UPWARD);
  double up = nearest(2.25);
  int mode = fegetround();
  fesetround(FE_TONEAREST);
  printf("\n%g %d\n", up, mode == FE_UPWARD);
}

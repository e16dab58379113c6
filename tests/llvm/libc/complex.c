// complex.h in each precision, on both sides of each branch cut. C leaves the last digits open.
#include <complex.h>
#include <stdio.h>

#define SHOW(digits, z) printf(" %.*Lg,%.*Lg", digits, creall(z), digits, cimagl(z))
#define TRY(name) \
  printf("\n" #name), SHOW(4, name##f(z)), SHOW(11, name(z)), SHOW(14, name##l(z))

int main(void) {
  double parts[] = {0.0, -0.0, 0.3125, -0.875, 2.5, -7};
  for (int at = 0; at < 36; at++) {
    double complex z = __builtin_complex(parts[at / 6], parts[at % 6]);
    printf("\n%g %g: %.6f %.15g %.15Lg", creal(z), cimag(z), cabsf(z), carg(z), cabsl(z));
    TRY(conj), TRY(csqrt), TRY(cexp), TRY(csin), TRY(ccos), TRY(ctan), TRY(csinh), TRY(ccosh);
    TRY(ctanh), TRY(casin), TRY(cacos), TRY(catan), TRY(casinh), TRY(cacosh), TRY(catanh);
    if (z != 0) TRY(clog), SHOW(11, cpow(z, 1.25 - 0.5 * I));
  }
  printf("\n%g\n", cabs(cpow(0, 2)));
}

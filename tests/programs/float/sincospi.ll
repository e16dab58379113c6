; Multiples of a quarter turn are exact, however large.
; expect: returned

define void @main() {
  %half = call { double, double } @llvm.sincospi.f64(double -0.5)
  ; value: %half = { double -1.000000e+00, double 0.000000e+00 }
  %odd = call { double, double } @llvm.sincospi.f64(double 4503599627370497.0)
  ; value: %odd = { double 0.000000e+00, double -1.000000e+00 }
  %eighth = call { float, float } @llvm.sincospi.f32(float 0.75)
  ; value: %eighth = { float 0x3F3504F3, float 0xBF3504F3 }
  ret void
}

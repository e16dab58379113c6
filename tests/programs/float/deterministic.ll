; With no free choice, each NaN is the positive preferred one and zeros keep their signs.
; options: {"deterministic": true}
; expect: returned

define void @main() {
  %nan = fsub double -nan(0x7), 1.0
  ; value: %nan = double NaN
  %zero = fneg nsz float 0.0
  ; value: %zero = float -0.000000e+00
  %least = call float @llvm.minnum.f32(float +snan(0x1), float 1.0)
  ; value: %least = float NaN
  ret void
}

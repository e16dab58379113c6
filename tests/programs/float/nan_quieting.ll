; A signalling operand keeps its payload and turns quiet. The sign is free.
; options: {"nanBehavior": "quieting"}
; expect: returned

define void @main() {
  %sum = fadd float +snan(0x42), 1.0
  %plain = call float @llvm.fabs.f32(float %sum)
  ; value: %plain = float 0x7FC00042
  %wide = fpext float +snan(0x1) to double
  %plain_wide = call double @llvm.fabs.f64(double %wide)
  ; value: %plain_wide = double 0x7FF8000020000000
  %fresh = fdiv double 0.0, 0.0
  %plain_fresh = call double @llvm.fabs.f64(double %fresh)
  ; value: %plain_fresh = double NaN
  ret void
}

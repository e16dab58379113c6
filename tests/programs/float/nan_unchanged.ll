; A signalling NaN stays one, unless its payload is lost or the operation is constrained.
; options: {"nanBehavior": "unchanged"}
; expect: returned

define void @main() {
  %product = fmul float 2.0, +snan(0x42)
  %plain = call float @llvm.fabs.f32(float %product)
  ; value: %plain = float 0x7F800042
  %narrow = fptrunc double +snan(0x1) to float
  %plain_narrow = call float @llvm.fabs.f32(float %narrow)
  ; value: %plain_narrow = float NaN
  %strict = call float @llvm.experimental.constrained.fadd.f32(float +snan(0x42), float 1.0, metadata !"round.tonearest", metadata !"fpexcept.strict")
  %plain_strict = call float @llvm.fabs.f32(float %strict)
  ; value: %plain_strict = float 0x7FC00042
  ret void
}

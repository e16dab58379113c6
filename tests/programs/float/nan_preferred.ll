; The payload of an operand is dropped, but not by the operations on bits.
; options: {"nanBehavior": "preferred"}
; expect: returned

define void @main() {
  %sum = fadd half +nan(0x5), 1.0
  %plain = call half @llvm.fabs.f16(half %sum)
  ; value: %plain = half NaN
  %negated = fneg float +snan(0x42)
  ; value: %negated = float 0xFF800042
  %signed = call float @llvm.copysign.f32(float +snan(0x42), float -1.0)
  ; value: %signed = float 0xFF800042
  %canonical = call float @llvm.canonicalize.f32(float +snan(0x42))
  ; value: %canonical = float 0x7FC00042
  ret void
}

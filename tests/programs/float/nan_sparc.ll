; SPARC's own NaN has a payload of all ones.
; options: {"nanBehavior": "target-specific"}
; expect: returned
target triple = "sparcv9-unknown-linux-gnu"

define void @main() {
  %nan = fdiv float 0.0, 0.0
  %plain = call float @llvm.fabs.f32(float %nan)
  ; value: %plain = float 0x7FFFFFFF
  ret void
}

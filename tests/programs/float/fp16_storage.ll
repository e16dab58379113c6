; The bits of a `half`, held in an `i16`.
; expect: returned

define void @main() {
  %bits = call i16 @llvm.convert.to.fp16.f32(float 1.5)
  ; value: %bits = i16 15872
  %back = call double @llvm.convert.from.fp16.f64(i16 %bits)
  ; value: %back = double 1.500000e+00
  ret void
}

; An operand must be flushed, except by the operations on bits. The mode of `float` is its own.
; expect: returned

define void @flushing() denormal_fpenv(ieee|positivezero, float: ieee|preservesign) {
  %single = fmul float f0x80400000, 2.0
  ; value: %single = float -0.000000e+00
  %double = fmul double f0x8008000000000000, 2.0
  ; value: %double = double 0.000000e+00
  %equal = fcmp oeq float f0x00000001, 0.0
  ; value: %equal = T
  %negated = fneg float f0x00400000
  %bits = bitcast float %negated to i32
  ; value: %bits = i32 -2143289344
  %subnormal = call i1 @llvm.is.fpclass.f32(float f0x00000001, i32 128)
  ; value: %subnormal = T
  ret void
}

define void @main() {
  call void @flushing()
  %kept = fcmp oeq float f0x00000001, 0.0
  ; value: %kept = F
  ret void
}

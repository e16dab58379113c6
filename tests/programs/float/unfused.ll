; (1 + 2^-27)^2 - (1 + 2^-26) is 2^-54, which a rounded product loses.
; options: {"fuseFmuladd": false}
; expect: returned

define void @main() {
  %split = call double @llvm.fmuladd.f64(double 0x1.0000002p0, double 0x1.0000002p0, double -0x1.0000004p0)
  ; value: %split = double 0.000000e+00
  %fused = call double @llvm.fma.f64(double 0x1.0000002p0, double 0x1.0000002p0, double -0x1.0000004p0)
  ; value: %fused = double 0x3C90000000000000
  ret void
}

; 2.0 * 2.0 does not fit in an i4 with one bit of fraction.
; expect: ub fixed-point-overflow
define void @main() {
  %product = call i4 @llvm.smul.fix.i4(i4 4, i4 4, i32 1)
  ret void
}

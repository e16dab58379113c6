; 2.0 * -2.0 is the least value of an i4 with one bit of fraction.
; expect: returned 0
; value: %product = i4 -8
define i32 @main() {
  %product = call i4 @llvm.smul.fix.i4(i4 4, i4 -4, i32 1)
  ret i32 0
}

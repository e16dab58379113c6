; expect: ub division-by-zero
; report: Division by zero.
define i32 @main() {
  %q = udiv i32 7, 0
  ret i32 %q
}

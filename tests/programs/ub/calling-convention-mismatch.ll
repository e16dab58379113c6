; expect: ub calling-convention-mismatch
define fastcc i32 @zero() {
  ret i32 0
}
define i32 @main() {
  %r = call i32 @zero()
  ret i32 %r
}

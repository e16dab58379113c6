; expect: ub invalid-callee
define i32 @zero() {
  ret i32 0
}
define i32 @main() {
  %callee = getelementptr i8, ptr @zero, i64 1
  %r = call i32 %callee()
  ret i32 %r
}

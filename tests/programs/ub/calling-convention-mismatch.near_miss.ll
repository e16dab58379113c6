; expect: returned 0
define fastcc i32 @zero() {
  ret i32 0
}
define i32 @main() {
  %r = call fastcc i32 @zero()
  ret i32 %r
}

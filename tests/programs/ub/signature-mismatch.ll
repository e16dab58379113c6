; expect: ub signature-mismatch
define i32 @first(i32 %x) {
  ret i32 %x
}
define i32 @main() {
  %r = call i32 @first(i64 0)
  ret i32 %r
}

; expect: ub out-of-bounds
define void @take(ptr byval(i64) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @take(ptr byval(i64) %x)
  ret i32 0
}

; expect: returned 0
define void @take(ptr byval(i64) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i64
  call void @take(ptr byval(i64) %x)
  ret i32 0
}

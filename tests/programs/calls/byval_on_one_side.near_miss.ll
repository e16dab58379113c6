; expect: returned 0
define void @take(ptr byval(i32) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @take(ptr byval(i32) %x)
  ret i32 0
}

; expect: returned 0
define void @take(ptr dereferenceable(4) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @take(ptr %x)
  ret i32 0
}

; expect: ub dereferenceable-violation
define void @take(ptr dereferenceable(5) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @take(ptr %x)
  ret i32 0
}

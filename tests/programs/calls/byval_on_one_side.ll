; expect: ub signature-mismatch
define void @take(ptr byval(i32) %p) {
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @take(ptr %x)
  ret i32 0
}

; expect: returned 0
define void @take(ptr nonnull %p) {
  ret void
}
define i32 @main() {
  call void @take(ptr null)
  ret i32 0
}

; expect: returned 0
define void @take(i8 noundef %x) {
  ret void
}
define i32 @main() {
  %x = shl i8 1, 7
  call void @take(i8 %x)
  ret i32 0
}

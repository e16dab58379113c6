; expect: returned 0
define void @leave() noreturn {
  ret void
}
define void @stay() {
  ret void
}
define i32 @main() {
  call void @stay()
  ret i32 0
}

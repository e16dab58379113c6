; expect: ub noreturn-violation
define void @leave() noreturn {
  ret void
}
define void @stay() {
  ret void
}
define i32 @main() {
  call void @leave()
  ret i32 0
}

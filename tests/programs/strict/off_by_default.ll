; expect: returned 2
@g = global i32 0
define void @f(ptr noalias readonly %a) memory(none) {
  store i32 1, ptr %a
  store i32 2, ptr @g
  ret void
}
define i32 @main() {
  call void @f(ptr @g)
  %v = load i32, ptr @g
  ret i32 %v
}

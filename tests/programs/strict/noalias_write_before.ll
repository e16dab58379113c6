; expect: ub noalias-violation
; options: {"strict": true}
@g = global i32 0
define i32 @f(ptr noalias %a) {
  store i32 1, ptr @g
  %v = load i32, ptr %a
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @f(ptr @g)
  store i32 1, ptr @g
  ret i32 %v
}

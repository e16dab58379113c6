; expect: ub captures-violation
; options: {"strict": true}
@kept = global ptr null
define i32 @main() {
  %x = alloca i32
  store i32 0, ptr %x
  store ptr %x, ptr @kept, !captures !{!"address"}
  %p = load ptr, ptr @kept
  %v = load i32, ptr %p
  ret i32 %v
}

; expect: ub captures-violation
; options: {"strict": true}
; report: breaks captures(address) on parameter %p of @keep
@kept = global ptr null
define void @keep(ptr captures(address) %p) {
  store ptr %p, ptr @kept
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @keep(ptr %x)
  %p = load ptr, ptr @kept
  store i32 1, ptr %p
  ret i32 0
}

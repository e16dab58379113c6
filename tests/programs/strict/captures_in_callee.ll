; expect: ub captures-violation
; options: {"strict": true}
@kept = global ptr null
define void @keep(ptr readonly %p) {
  store ptr %p, ptr @kept
  ret void
}
define void @pass(ptr captures(none) %p) {
  call void @keep(ptr %p)
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @pass(ptr %x)
  %p = load ptr, ptr @kept
  store i32 1, ptr %p
  ret i32 0
}

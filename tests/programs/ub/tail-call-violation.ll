; expect: ub tail-call-violation
; options: {"strict": true}
define void @set(ptr %p) {
  store i32 1, ptr %p
  ret void
}
define i32 @main() {
  %x = alloca i32
  tail call void @set(ptr %x)
  ret i32 0
}

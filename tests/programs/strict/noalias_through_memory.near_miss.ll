; expect: returned 0
; options: {"strict": true}
@slot = global ptr null
define void @set() {
  %p = load ptr, ptr @slot
  store i32 2, ptr %p
  ret void
}
define void @f(ptr noalias %a) {
  store ptr %a, ptr @slot
  store i32 1, ptr %a
  call void @set()
  ret void
}
define i32 @main() {
  %x = alloca i32
  store ptr %x, ptr @slot
  call void @f(ptr %x)
  ret i32 0
}

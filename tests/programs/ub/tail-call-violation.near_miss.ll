; expect: returned 0
; options: {"strict": true}
define void @set(ptr byval(i32) %p) {
  store i32 1, ptr %p
  ret void
}
define i32 @main() {
  %x = alloca i32
  tail call void @set(ptr byval(i32) %x)
  ret i32 0
}

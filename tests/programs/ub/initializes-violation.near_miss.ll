; expect: returned 0
; options: {"strict": true}
define void @fill(ptr initializes((0, 4)) %p) {
  store i32 0, ptr %p
  store volatile i32 1, ptr %p
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @fill(ptr %x)
  ret i32 0
}

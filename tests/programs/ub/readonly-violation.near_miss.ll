; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define void @set(ptr %p) {
  store i32 1, ptr @g
  ret void
}
define i32 @main() {
  call void @set(ptr readonly @g)
  ret i32 0
}

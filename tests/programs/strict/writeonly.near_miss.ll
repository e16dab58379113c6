; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define noundef i32 @get(ptr writeonly %p) {
  store i32 0, ptr %p
  %v = load i32, ptr %p
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get(ptr @g)
  ret i32 %v
}

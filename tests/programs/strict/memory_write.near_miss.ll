; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define noundef i32 @get() memory(write) {
  store i32 0, ptr @g
  %v = load i32, ptr @g
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get()
  ret i32 %v
}

; options: {"strict": true}
; expect: returned 4
define i32 @get(ptr %p) {
  %v = load i32, ptr %p
  ret i32 %v
}
define i32 @forward(ptr captures(none) initializes((0, 4)) %p) {
  store i32 4, ptr %p
  %v = musttail call i32 @get(ptr %p)
  ret i32 %v
}
define i32 @main() {
  %x = alloca i32
  %v = call i32 @forward(ptr %x)
  ret i32 %v
}

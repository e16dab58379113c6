; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define i32 @use(ptr byval(i32) %p) memory(read) {
  %v = load i32, ptr %p
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @use(ptr byval(i32) @g)
  ret i32 %v
}

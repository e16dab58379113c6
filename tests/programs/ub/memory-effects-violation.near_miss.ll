; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define void @set(ptr %p) memory(argmem: readwrite) {
  store i32 1, ptr %p
  ret void
}
define i32 @main() {
  call void @set(ptr @g)
  ret i32 0
}

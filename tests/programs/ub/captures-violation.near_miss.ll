; expect: returned 0
; options: {"strict": true}
@kept = global ptr null
define void @keep(ptr captures(address, provenance) %p) {
  store ptr %p, ptr @kept
  ret void
}
define i32 @main() {
  %x = alloca i32
  call void @keep(ptr %x)
  %p = load ptr, ptr @kept
  store i32 1, ptr %p
  ret i32 0
}

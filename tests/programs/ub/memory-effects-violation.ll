; expect: ub memory-effects-violation
; options: {"strict": true}
; report: breaks memory(argmem: readwrite) on @set
@g = global i32 0
define void @set(ptr %p) memory(argmem: readwrite) {
  store i32 1, ptr @g
  ret void
}
define i32 @main() {
  call void @set(ptr @g)
  ret i32 0
}

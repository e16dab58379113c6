; expect: ub readonly-violation
; options: {"strict": true}
; report: breaks readonly on argument 1 of the call to @set
@g = global i32 0
define void @set(ptr %p) {
  store i32 1, ptr %p
  ret void
}
define i32 @main() {
  call void @set(ptr readonly @g)
  ret i32 0
}

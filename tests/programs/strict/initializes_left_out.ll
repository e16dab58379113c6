; expect: ub noundef-violation
; options: {"strict": true}
; report: left unwritten in spite of initializes on parameter %p of @fill
@g = global i32 0
define void @fill(ptr initializes((0, 4)) %p) {
  store i16 0, ptr %p
  ret void
}
define i32 @main() {
  call void @fill(ptr @g)
  %v = load i32, ptr @g, !noundef !{}
  ret i32 %v
}

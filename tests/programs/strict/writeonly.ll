; expect: ub noundef-violation
; options: {"strict": true}
; report: under writeonly on parameter %p of @get
@g = global i32 0
define noundef i32 @get(ptr writeonly %p) {
  store i16 0, ptr %p
  %v = load i32, ptr %p
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get(ptr @g)
  ret i32 %v
}

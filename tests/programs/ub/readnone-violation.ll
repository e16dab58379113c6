; expect: ub readnone-violation
; options: {"strict": true}
@g = global i32 0
define i32 @get(ptr readnone %p) {
  %v = load i32, ptr %p
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get(ptr @g)
  ret i32 %v
}

; expect: ub noundef-violation
; options: {"strict": true}
; report: a read before a write, under memory(write) on @get
@g = global i32 0
define noundef i32 @get() memory(write) {
  %v = load i32, ptr @g
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get()
  ret i32 %v
}

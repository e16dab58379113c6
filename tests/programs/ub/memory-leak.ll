; options: {"checkLeaks": true}
; expect: ub memory-leak
; report: 8 bytes in 1 object.
declare ptr @malloc(i64)
@kept = global ptr null
define i32 @main() {
  %outer = call ptr @malloc(i64 8)
  %inner = call ptr @malloc(i64 3)
  store ptr %inner, ptr %outer
  store ptr %inner, ptr @kept
  ret i32 0
}

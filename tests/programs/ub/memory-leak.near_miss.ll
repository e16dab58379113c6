; options: {"checkLeaks": true}
; expect: returned 0
declare ptr @malloc(i64)
@kept = global ptr null
define i32 @main() {
  %outer = call ptr @malloc(i64 8)
  %inner = call ptr @malloc(i64 3)
  store ptr %inner, ptr %outer
  store ptr %outer, ptr @kept
  ret i32 0
}

; expect: ub use-after-free
; value: %kept = i32 7
declare ptr @malloc(i64)
declare ptr @realloc(ptr, i64)
define i32 @main() {
  %old = call ptr @malloc(i64 8)
  store i32 7, ptr %old
  %new = call ptr @realloc(ptr %old, i64 4)
  %kept = load i32, ptr %new
  %stale = load i32, ptr %old
  ret i32 0
}

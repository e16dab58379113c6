; expect: ub use-after-free
declare ptr @malloc(i64)
declare void @free(ptr)
define i32 @main() {
  %old = call ptr @malloc(i64 4)
  call void @free(ptr %old)
  %new = call ptr @malloc(i64 4)
  store i32 1, ptr %old
  ret i32 0
}

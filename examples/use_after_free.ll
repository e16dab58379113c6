; Reads a heap object after it is freed.
declare ptr @malloc(i64)
declare void @free(ptr)

define i32 @main() {
entry:
  %cell = call ptr @malloc(i64 4)
  store i32 7, ptr %cell
  call void @free(ptr %cell)
  %stale = load i32, ptr %cell
  ret i32 %stale
}

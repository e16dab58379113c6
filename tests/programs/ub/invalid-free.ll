; expect: ub invalid-free
declare ptr @malloc(i64)
declare void @free(ptr)
define i32 @main() {
  %block = call ptr @malloc(i64 4)
  %p = getelementptr i8, ptr %block, i64 1
  call void @free(ptr %p)
  ret i32 0
}

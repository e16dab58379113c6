; expect: ub memory-effects-violation
; options: {"strict": true}
declare ptr @calloc(i64, i64)
declare void @free(ptr)
define void @work(ptr %given) {
  %own = call ptr @calloc(i64 1, i64 4)
  store i32 1, ptr %own
  call void @free(ptr %given)
  ret void
}
define i32 @main() {
  %p = call ptr @calloc(i64 1, i64 4)
  call void @work(ptr %p) memory(read, inaccessiblemem: readwrite)
  ret i32 0
}

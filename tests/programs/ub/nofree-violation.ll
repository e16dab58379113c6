; expect: ub nofree-violation
; options: {"strict": true}
declare ptr @malloc(i64)
declare void @free(ptr)
define void @work(ptr %given) nofree {
  %own = call ptr @malloc(i64 4)
  call void @free(ptr %given)
  ret void
}
define i32 @main() {
  %p = call ptr @malloc(i64 4)
  call void @work(ptr %p)
  ret i32 0
}

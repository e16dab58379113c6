; expect: ub nofree-violation
; options: {"strict": true}
declare ptr @malloc(i64)
declare void @free(ptr)
define void @work(ptr nofree %kept, ptr %given) {
  call void @free(ptr %kept)
  ret void
}
define i32 @main() {
  %a = call ptr @malloc(i64 4)
  %b = call ptr @malloc(i64 4)
  call void @work(ptr %a, ptr %b)
  ret i32 0
}

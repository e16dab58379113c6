; expect: ub signature-mismatch
declare void @qsort(ptr, i64, i64, ptr)
define i1 @less(ptr %a, ptr %b) {
  ret i1 true
}
define i32 @main() {
  %array = alloca [2 x i8]
  call void @qsort(ptr %array, i64 2, i64 1, ptr @less)
  ret i32 0
}

; expect: ub overlapping-copy
declare ptr @strcpy(ptr, ptr)
define i32 @main() {
  %text = alloca [8 x i8]
  store [4 x i8] c"abc\00", ptr %text
  %end = getelementptr i8, ptr %text, i64 3
  %copy = call ptr @strcpy(ptr %end, ptr %text)
  ret i32 0
}

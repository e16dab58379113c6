; expect: returned 0
; output: abc
declare ptr @strcpy(ptr, ptr)
declare i32 @puts(ptr)
define i32 @main() {
  %text = alloca [8 x i8]
  store [4 x i8] c"abc\00", ptr %text
  %after = getelementptr i8, ptr %text, i64 4
  %copy = call ptr @strcpy(ptr %after, ptr %text)
  %status = call i32 @puts(ptr %copy)
  ret i32 0
}

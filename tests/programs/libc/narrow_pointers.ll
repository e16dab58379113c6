; expect: returned 3
; output: -1 4294967295
target datalayout = "E-p:32:32"
declare i32 @printf(ptr, ...)
declare ptr @strcpy(ptr, ptr)
declare ptr @malloc(i32)
declare i32 @strlen(ptr)
@text = constant [4 x i8] c"abc\00"
@format = constant [8 x i8] c"%ld %zu\00"
define i32 @main() {
  %block = call ptr @malloc(i32 4)
  %copy = call ptr @strcpy(ptr %block, ptr @text)
  %length = call i32 @strlen(ptr %copy)
  %count = call i32 (ptr, ...) @printf(ptr @format, i32 -1, i32 -1)
  ret i32 %length
}

; These stop at their limit or their answer, so the array needs no terminator.
; expect: returned 0
; output: abc
; value: %length = i64 3
; value: %order = i32 0
; value: %number = i32 12
declare i32 @printf(ptr, ...)
declare i32 @strncmp(ptr, ptr, i64)
declare i64 @strnlen(ptr, i64)
declare ptr @memchr(ptr, i32, i64)
declare i32 @atoi(ptr)
@text = constant [3 x i8] c"abc"
@digits = constant [3 x i8] c"12,"
@format = constant [5 x i8] c"%.3s\00"
define i32 @main() {
  %length = call i64 @strnlen(ptr @text, i64 3)
  %order = call i32 @strncmp(ptr @text, ptr @text, i64 3)
  %found = call ptr @memchr(ptr @text, i32 99, i64 -1)
  %number = call i32 @atoi(ptr @digits)
  %count = call i32 (ptr, ...) @printf(ptr @format, ptr @text)
  ret i32 0
}

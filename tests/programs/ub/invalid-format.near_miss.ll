; expect: returned 0
declare i32 @printf(ptr, ...)
@format = constant [3 x i8] c"%x\00"
define i32 @main() {
  %count = call i32 (ptr, ...) @printf(ptr @format, i32 1)
  ret i32 0
}

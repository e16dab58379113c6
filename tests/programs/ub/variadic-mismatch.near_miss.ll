; expect: returned 0
declare i32 @printf(ptr, ...)
@format = constant [4 x i8] c"%ld\00"
define i32 @main() {
  %count = call i32 (ptr, ...) @printf(ptr @format, i64 1)
  ret i32 0
}

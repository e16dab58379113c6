; expect: ub out-of-bounds
declare i32 @sscanf(ptr, ptr, ...)
@text = constant [2 x i8] c"1\00"
@format = constant [4 x i8] c"%ld\00"
define i32 @main() {
  %narrow = alloca i32
  %count = call i32 (ptr, ptr, ...) @sscanf(ptr @text, ptr @format, ptr %narrow)
  ret i32 0
}

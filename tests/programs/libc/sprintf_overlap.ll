; expect: ub overlapping-copy
declare i32 @sprintf(ptr, ptr, ...)
@format = constant [4 x i8] c"%s!\00"
define i32 @main() {
  %text = alloca [8 x i8]
  store [2 x i8] c"a\00", ptr %text
  %count = call i32 (ptr, ptr, ...) @sprintf(ptr %text, ptr @format, ptr %text)
  ret i32 0
}

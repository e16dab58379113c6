; expect: ub out-of-bounds
declare ptr @__strcpy_chk(ptr, ptr, i64)
@text = constant [4 x i8] c"abc\00"
define i32 @main() {
  %object = alloca [3 x i8]
  %copy = call ptr @__strcpy_chk(ptr %object, ptr @text, i64 3)
  ret i32 0
}

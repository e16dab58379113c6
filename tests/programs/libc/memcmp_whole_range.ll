; expect: ub out-of-bounds
declare i32 @memcmp(ptr, ptr, i64)
@short = constant [1 x i8] c"x"
@long = constant [3 x i8] c"abc"
define i32 @main() {
  %order = call i32 @memcmp(ptr @short, ptr @long, i64 3)
  ret i32 0
}

; expect: returned 0
define i32 @main() {
  %buffer = alloca [8 x i8], align 4
  %p = getelementptr i8, ptr %buffer, i64 2
  store i32 1, ptr %p, align 2
  ret i32 0
}

; expect: ub poison-pointer
define i32 @main() {
  %array = alloca [4 x i8]
  %far = getelementptr inbounds i8, ptr %array, i64 5
  %back = getelementptr i8, ptr %far, i64 -5
  store i8 1, ptr %back
  ret i32 0
}

; expect: ub out-of-bounds
; report: Accessed size: 4
define i32 @main() {
  %buffer = alloca [8 x i8]
  %p = getelementptr i8, ptr %buffer, i64 5
  store i32 1, ptr %p, align 1
  ret i32 0
}

; expect: ub poison-argument
define i32 @main() {
  %buffer = alloca i32
  %length = udiv exact i64 5, 2
  call void @llvm.memset.p0.i64(ptr %buffer, i8 0, i64 %length, i1 false)
  ret i32 0
}

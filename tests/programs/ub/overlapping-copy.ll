; expect: ub overlapping-copy
define i32 @main() {
  %buffer = alloca [8 x i8]
  %p = getelementptr i8, ptr %buffer, i64 3
  call void @llvm.memcpy.p0.p0.i64(ptr %p, ptr %buffer, i64 4, i1 false)
  ret i32 0
}

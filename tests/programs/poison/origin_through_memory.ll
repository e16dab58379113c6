; expect: ub branch-on-poison
; report: breaking nsw, with the operands i32 2147483647, i32 1
; report: %sum = add nsw i32 %x, 1
define void @bump(i32 %x, ptr %out) {
  %sum = add nsw i32 %x, 1
  store i32 %sum, ptr %out
  ret void
}
define i32 @main() {
  %a = alloca i32
  %b = alloca i32
  call void @bump(i32 2147483647, ptr %a)
  call void @llvm.memcpy.p0.p0.i64(ptr %b, ptr %a, i64 4, i1 false)
  %v = load i8, ptr %b
  switch i8 %v, label %done []
done:
  ret i32 0
}

; expect: ub branch-on-poison
; options: {"strict": true}
; report: under initializes on parameter %p of @swap
@g = global [2 x i8] [i8 5, i8 5]
define i8 @swap(ptr initializes((0, 1)) %p) {
  %copy = alloca [2 x i8]
  call void @llvm.memcpy.p0.p0.i64(ptr %copy, ptr %p, i64 2, i1 false)
  store i8 0, ptr %p
  %at = getelementptr i8, ptr %copy, i64 0
  %old = load i8, ptr %at
  ret i8 %old
}
define i8 @main() {
  %old = call i8 @swap(ptr @g)
  switch i8 %old, label %done []
done:
  ret i8 %old
}

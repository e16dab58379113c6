; A pattern is stored whole, and atomic elements are copied like any bytes.
; expect: returned

define void @main() {
  %p = alloca [4 x i16], align 8
  %q = alloca [4 x i16], align 8
  call void @llvm.memset.element.unordered.atomic.p0.i64(ptr align 2 %p, i8 0, i64 8, i32 2)
  call void @llvm.experimental.memset.pattern.p0.i16.i64(ptr %p, i16 258, i64 3, i1 false)
  call void @llvm.memcpy.element.unordered.atomic.p0.p0.i64(ptr align 4 %q, ptr align 4 %p, i64 8, i32 4)
  %all = load <4 x i16>, ptr %q
  ; value: %all = { i16 258, i16 258, i16 258, i16 0 }
  ret void
}

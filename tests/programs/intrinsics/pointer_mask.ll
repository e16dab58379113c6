; The result keeps its provenance.
; expect: returned

define void @main() {
  %p = alloca [32 x i8], align 16
  %inner = getelementptr i8, ptr %p, i64 21
  %rounded = call ptr @llvm.ptrmask.p0.i64(ptr %inner, i64 -16)
  store i8 9, ptr %rounded
  %q = getelementptr i8, ptr %p, i64 16
  %read = load i8, ptr %q
  ; value: %read = i8 9
  ret void
}

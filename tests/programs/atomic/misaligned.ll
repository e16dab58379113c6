; The default alignment of an atomic operation is its size.
; expect: ub misaligned-access

define void @main() {
  %p = alloca [2 x i64], align 8
  %q = getelementptr i8, ptr %p, i64 4
  %old = atomicrmw add ptr %q, i64 1 seq_cst
  ret void
}

; The offset counts before the alignment is checked.
; expect: ub false-assumption

define void @main() {
  %p = alloca [32 x i8], align 16
  call void @llvm.assume(i1 true) ["align"(ptr %p, i64 16, i64 4)]
  ret void
}

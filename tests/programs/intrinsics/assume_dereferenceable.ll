; One byte too many.
; expect: ub false-assumption

define void @main() {
  %p = alloca i32
  call void @llvm.assume(i1 true) ["dereferenceable"(ptr %p, i64 5)]
  ret void
}

; options: {"deterministic": true}
; expect: ub poison-argument
define void @main() {
  %p = alloca i32
  call void @llvm.memset.p0.i64(ptr %p, i8 0, i64 undef, i1 false)
  ret void
}

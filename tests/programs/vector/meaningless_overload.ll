; LLVM's verifier lets a length be a vector.
; expect: unsupported
@cell = global i8 0

define void @main() {
  call void @llvm.memset.p0.v2i8(ptr @cell, i8 0, <2 x i8> splat (i8 1), i1 false)
  ret void
}

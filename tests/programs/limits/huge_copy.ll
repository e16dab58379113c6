; expect: ub out-of-bounds
define void @main() {
  %x = alloca i8
  call void @llvm.memmove.p0.p0.i128(ptr %x, ptr %x, i128 -1, i1 false)
  ret void
}

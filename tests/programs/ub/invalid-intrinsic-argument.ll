; The explicit vector length is more than the number of lanes.
; expect: ub invalid-intrinsic-argument
define void @main() {
  %sum = call <2 x i8> @llvm.vp.add.v2i8(<2 x i8> splat (i8 1), <2 x i8> splat (i8 2), <2 x i1> splat (i1 true), i32 3)
  ret void
}

; Lane counts, sizes and indices of parts all scale.
; options: {"vscale": 2}
; expect: returned

define void @main() {
  %vscale = call i32 @llvm.vscale.i32()
  ; value: %vscale = i32 2
  %steps = call <vscale x 2 x i8> @llvm.stepvector.nxv2i8()
  ; value: %steps = { i8 0, i8 1, i8 2, i8 3 }
  %upper = call <vscale x 1 x i8> @llvm.vector.extract.nxv1i8.nxv2i8(<vscale x 2 x i8> %steps, i64 1)
  ; value: %upper = { i8 2, i8 3 }
  %beyond = call <2 x i8> @llvm.vector.extract.v2i8.nxv2i8(<vscale x 2 x i8> %steps, i64 4)
  ; value: %beyond = { poison, poison }
  %sums = call <vscale x 1 x i8> @llvm.vector.partial.reduce.add.nxv1i8.nxv2i8(<vscale x 1 x i8> %upper, <vscale x 2 x i8> %steps)
  %total = call i8 @llvm.vector.reduce.add.nxv1i8(<vscale x 1 x i8> %sums)
  ; value: %total = i8 11
  %p = alloca <vscale x 2 x i8>
  store <vscale x 2 x i8> %steps, ptr %p
  %word = load i32, ptr %p, align 1
  ; value: %word = i32 50462976
  %length = call i32 @llvm.experimental.get.vector.length.i64(i64 16, i32 4, i1 true)
  ; value: %length = i32 8
  ret void
}

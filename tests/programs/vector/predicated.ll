; A disabled lane is poison, and does not divide.
; expect: returned

define void @main() {
  %quotient = call <4 x i8> @llvm.vp.sdiv.v4i8(<4 x i8> splat (i8 -9), <4 x i8> <i8 2, i8 0, i8 3, i8 0>, <4 x i1> <i1 1, i1 0, i1 1, i1 1>, i32 3)
  ; value: %quotient = { i8 -4, poison, i8 -3, poison }
  %less = call <2 x i1> @llvm.vp.icmp.v2i8(<2 x i8> <i8 -1, i8 1>, <2 x i8> splat (i8 2), metadata !"ult", <2 x i1> splat (i1 1), i32 2)
  ; value: %less = { F, T }
  %greater = call <2 x i1> @llvm.vp.fcmp.v2f32(<2 x float> <float 3.0, float +qnan>, <2 x float> splat (float 2.0), metadata !"ogt", <2 x i1> splat (i1 1), i32 2)
  ; value: %greater = { T, F }
  %narrow = call <2 x i8> @llvm.vp.trunc.v2i8.v2i16(<2 x i16> splat (i16 258), <2 x i1> splat (i1 1), i32 1)
  ; value: %narrow = { i8 2, poison }
  %whole = call <1 x float> @llvm.vp.roundtozero.v1f32(<1 x float> <float -2.5>, <1 x i1> <i1 1>, i32 1)
  ; value: %whole = { float -2.000000e+00 }
  %size = call <2 x i8> @llvm.vp.abs.v2i8(<2 x i8> <i8 -128, i8 -3>, i1 true, <2 x i1> splat (i1 1), i32 2)
  ; value: %size = { poison, i8 3 }
  %sum = call i8 @llvm.vp.reduce.add.v4i8(i8 100, <4 x i8> <i8 1, i8 poison, i8 4, i8 8>, <4 x i1> <i1 1, i1 0, i1 1, i1 1>, i32 3)
  ; value: %sum = i8 105
  %merged = call <3 x i8> @llvm.vp.merge.v3i8(<3 x i1> <i1 1, i1 0, i1 1>, <3 x i8> splat (i8 1), <3 x i8> splat (i8 2), i32 2)
  ; value: %merged = { i8 1, i8 2, i8 2 }
  %selected = call <2 x i8> @llvm.vp.select.v2i8(<2 x i1> <i1 0, i1 1>, <2 x i8> splat (i8 1), <2 x i8> splat (i8 2), i32 2)
  ; value: %selected = { i8 2, i8 1 }
  %reversed = call <3 x i8> @llvm.experimental.vp.reverse.v3i8(<3 x i8> <i8 1, i8 2, i8 3>, <3 x i1> splat (i1 1), i32 2)
  ; value: %reversed = { i8 2, i8 1, poison }
  %spliced = call <3 x i8> @llvm.experimental.vp.splice.v3i8(<3 x i8> <i8 1, i8 2, i8 3>, <3 x i8> <i8 4, i8 5, i8 6>, i32 -1, <3 x i1> splat (i1 1), i32 2, i32 3)
  ; value: %spliced = { i8 2, i8 4, i8 5 }
  %zeros = call i32 @llvm.vp.cttz.elts.i32.v4i1(<4 x i1> <i1 1, i1 0, i1 1, i1 0>, i1 false, <4 x i1> <i1 0, i1 1, i1 1, i1 1>, i32 4)
  ; value: %zeros = i32 2
  ret void
}

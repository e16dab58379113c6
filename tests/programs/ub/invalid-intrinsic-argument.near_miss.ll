; The explicit vector length is the number of lanes.
; expect: returned 0
; value: %sum = { i8 3, i8 3 }
define i32 @main() {
  %sum = call <2 x i8> @llvm.vp.add.v2i8(<2 x i8> splat (i8 1), <2 x i8> splat (i8 2), <2 x i1> splat (i1 true), i32 2)
  ret i32 0
}

; A stride may be negative, and a load that may fault stops at the object's end.
; expect: returned
@cells = global [3 x i32] [i32 1, i32 2, i32 3], align 16

define void @main() {
  %last = getelementptr i32, ptr @cells, i64 2
  %backward = call <4 x i32> @llvm.experimental.vp.strided.load.v4i32.p0.i64(ptr %last, i64 -4, <4 x i1> splat (i1 1), i32 3)
  ; value: %backward = { i32 3, i32 2, i32 1, poison }
  call void @llvm.experimental.vp.strided.store.v4i32.p0.i64(<4 x i32> splat (i32 7), ptr @cells, i64 8, <4 x i1> splat (i1 1), i32 2)
  call void @llvm.vp.store.v4i32.p0(<4 x i32> splat (i32 8), ptr @cells, <4 x i1> splat (i1 1), i32 1)
  %partial = call { <4 x i32>, i32 } @llvm.vp.load.ff.v4i32.p0(ptr @cells, <4 x i1> splat (i1 1), i32 4)
  ; value: %partial = { { i32 8, i32 2, i32 7, poison }, i32 3 }
  ret void
}

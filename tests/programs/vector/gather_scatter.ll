; Of the lanes that go to one address, the last stays.
; expect: returned
@cells = global [3 x i16] [i16 10, i16 20, i16 30]

define void @main() {
  %places = getelementptr i16, ptr @cells, <4 x i64> <i64 2, i64 0, i64 2, i64 99>
  %gathered = call <4 x i16> @llvm.masked.gather.v4i16.v4p0(<4 x ptr> align 2 %places, <4 x i1> <i1 1, i1 1, i1 1, i1 0>, <4 x i16> zeroinitializer)
  ; value: %gathered = { i16 30, i16 10, i16 30, i16 0 }
  call void @llvm.masked.scatter.v4i16.v4p0(<4 x i16> <i16 1, i16 2, i16 3, i16 4>, <4 x ptr> align 2 %places, <4 x i1> <i1 1, i1 1, i1 1, i1 0>)
  %scattered = load [3 x i16], ptr @cells
  ; value: %scattered = { i16 2, i16 20, i16 3 }
  call void @llvm.experimental.vector.histogram.add.v4p0.i16(<4 x ptr> %places, i16 100, <4 x i1> <i1 1, i1 1, i1 1, i1 0>)
  %counted = load [3 x i16], ptr @cells
  ; value: %counted = { i16 102, i16 20, i16 203 }
  call void @llvm.vp.scatter.v4i16.v4p0(<4 x i16> zeroinitializer, <4 x ptr> %places, <4 x i1> splat (i1 1), i32 1)
  %again = call <4 x i16> @llvm.vp.gather.v4i16.v4p0(<4 x ptr> %places, <4 x i1> splat (i1 1), i32 2)
  ; value: %again = { i16 0, i16 102, poison, poison }
  ret void
}

; Lanes that are masked off may lie outside the object.
; expect: returned
@pair = global [2 x i32] [i32 1, i32 2]

define void @main() {
  %before = getelementptr i32, ptr @pair, i64 -1
  %loaded = call <4 x i32> @llvm.masked.load.v4i32.p0(ptr align 4 %before, <4 x i1> <i1 0, i1 1, i1 1, i1 0>, <4 x i32> splat (i32 9))
  ; value: %loaded = { i32 9, i32 1, i32 2, i32 9 }
  call void @llvm.masked.store.v4i32.p0(<4 x i32> <i32 5, i32 6, i32 7, i32 8>, ptr align 4 %before, <4 x i1> <i1 0, i1 0, i1 1, i1 0>)
  call void @llvm.masked.store.v4i32.p0(<4 x i32> zeroinitializer, ptr null, <4 x i1> zeroinitializer)
  %after = load [2 x i32], ptr @pair
  ; value: %after = { i32 1, i32 7 }
  ret void
}

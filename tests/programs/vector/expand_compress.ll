; The enabled lanes lie side by side in memory.
; expect: returned

define void @main() {
  %p = alloca [2 x i8]
  call void @llvm.masked.compressstore.v4i8(<4 x i8> <i8 1, i8 2, i8 3, i8 4>, ptr %p, <4 x i1> <i1 0, i1 1, i1 0, i1 1>)
  %expanded = call <4 x i8> @llvm.masked.expandload.v4i8(ptr %p, <4 x i1> <i1 1, i1 0, i1 1, i1 0>, <4 x i8> zeroinitializer)
  ; value: %expanded = { i8 2, i8 0, i8 4, i8 0 }
  ret void
}

; A lane that is masked on must lie within the object.
; expect: ub out-of-bounds
@pair = global [2 x i32] zeroinitializer

define void @main() {
  %loaded = call <4 x i32> @llvm.masked.load.v4i32.p0(ptr align 4 @pair, <4 x i1> <i1 1, i1 0, i1 1, i1 0>, <4 x i32> poison)
  ret void
}

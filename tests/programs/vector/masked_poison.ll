; Whether a lane is accessed must not be poison.
; expect: ub poison-argument
@pair = global [2 x i32] zeroinitializer

define void @main() {
  %loaded = call <2 x i32> @llvm.masked.load.v2i32.p0(ptr align 4 @pair, <2 x i1> <i1 1, i1 poison>, <2 x i32> poison)
  ret void
}

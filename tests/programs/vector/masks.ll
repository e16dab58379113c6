; Masks from a first active lane, from a distance between accesses, and from a search.
; expect: returned

define void @main() {
  %before = call <4 x i1> @llvm.mask.beforefirst.v4i1(<4 x i1> <i1 0, i1 0, i1 1, i1 0>)
  ; value: %before = { T, T, F, F }
  %p = alloca [16 x i8]
  %q = getelementptr i8, ptr %p, i64 8
  %ahead = call <4 x i1> @llvm.loop.dependence.war.mask.v4i1(ptr %p, ptr %q, i64 4)
  ; value: %ahead = { T, T, F, F }
  %behind = call <4 x i1> @llvm.loop.dependence.war.mask.v4i1(ptr %q, ptr %p, i64 4)
  ; value: %behind = { T, T, T, T }
  %either = call <4 x i1> @llvm.loop.dependence.raw.mask.v4i1(ptr %q, ptr %p, i64 4)
  ; value: %either = { T, T, F, F }
  %found = call <3 x i1> @llvm.experimental.vector.match.v3i8.v2i8(<3 x i8> <i8 1, i8 2, i8 3>, <2 x i8> <i8 3, i8 1>, <3 x i1> <i1 0, i1 1, i1 1>)
  ; value: %found = { F, F, T }
  %last = call i8 @llvm.experimental.vector.extract.last.active.v3i8(<3 x i8> <i8 1, i8 2, i8 3>, <3 x i1> <i1 1, i1 1, i1 0>, i8 0)
  ; value: %last = i8 2
  ret void
}

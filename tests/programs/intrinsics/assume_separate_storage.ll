; Two halves of one object are no separate storage.
; expect: ub false-assumption

define void @main() {
  %p = alloca [2 x i32]
  %q = getelementptr i32, ptr %p, i64 1
  call void @llvm.assume(i1 true) ["separate_storage"(ptr %p, ptr %q)]
  ret void
}

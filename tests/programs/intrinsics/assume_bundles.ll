; Bundles that hold, and those that promise nothing.
; expect: returned

define void @main() {
  %p = alloca [32 x i8], align 16
  %q = getelementptr i8, ptr %p, i64 4
  call void @llvm.assume(i1 true) ["align"(ptr %q, i64 16, i64 4), "nonnull"(ptr %q), "cold"()]
  call void @llvm.assume(i1 true) ["dereferenceable"(ptr %q, i64 28), "align"(ptr null, i64 3)]
  call void @llvm.assume(i1 true) ["dereferenceable_or_null"(ptr null, i64 8), "ignore"(ptr poison)]
  call void @llvm.assume(i1 true) ["dereferenceable"(ptr null, i64 0)]
  %other = alloca i8
  call void @llvm.assume(i1 true) ["separate_storage"(ptr %q, ptr %other)]
  ret void
}

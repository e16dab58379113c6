; The address of a global is no manifest constant.
; expect: returned
@local = thread_local global i32 6

define void @main() {
  %literal = call i1 @llvm.is.constant.i32(i32 3)
  ; value: %literal = T
  %address = call i1 @llvm.is.constant.p0(ptr @local)
  ; value: %address = F
  %p = call ptr @llvm.threadlocal.address.p0(ptr @local)
  %laundered = call ptr @llvm.launder.invariant.group.p0(ptr %p)
  call void @llvm.prefetch.p0(ptr null, i32 0, i32 3, i32 1)
  %value = load i32, ptr %laundered
  %computed = call i1 @llvm.is.constant.i32(i32 %value)
  ; value: %computed = F
  %expected = call i32 @llvm.expect.i32(i32 %value, i32 0)
  ; value: %expected = i32 6
  ret void
}

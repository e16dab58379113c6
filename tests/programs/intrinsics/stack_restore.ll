; Restoring the stack frees what was allocated since it was saved.
; expect: ub use-after-return

define void @main() {
  %state = call ptr @llvm.stacksave.p0()
  %p = alloca i32
  call void @llvm.stackrestore.p0(ptr %state)
  store i32 0, ptr %p
  ret void
}

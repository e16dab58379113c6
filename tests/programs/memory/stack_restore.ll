; expect: ub use-after-return
define i32 @main() {
entry:
  br label %scope
scope:
  %older = alloca i32
  %state = call ptr @llvm.stacksave.p0()
  %newer = alloca i32
  call void @llvm.stackrestore.p0(ptr %state)
  store i32 0, ptr %newer
  ret i32 0
}

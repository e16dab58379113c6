; expect: ub invariant-violation
; options: {"strict": true}
define i32 @main() {
  %x = alloca i32
  call void @llvm.lifetime.start.p0(ptr %x)
  store i32 0, ptr %x
  %v = load i32, ptr %x, !invariant.load !{}
  store i32 1, ptr %x
  ret i32 %v
}

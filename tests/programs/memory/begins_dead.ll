; expect: ub store-outside-lifetime
define i32 @main() {
  %x = alloca i32
  store i32 0, ptr %x
  call void @llvm.lifetime.start.p0(ptr %x)
  call void @llvm.lifetime.end.p0(ptr %x)
  ret i32 0
}

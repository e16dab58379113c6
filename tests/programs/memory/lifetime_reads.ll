; expect: returned 0
; options: {"undefBehavior": "zero"}
; value: %before = poison
; value: %during = i8 1
; value: %after = poison
; value: %restarted = i8 0
define i32 @main() {
  %x = alloca i8
  %before = load i8, ptr %x
  call void @llvm.lifetime.start.p0(ptr %x)
  store i8 1, ptr %x
  %during = load i8, ptr %x
  call void @llvm.lifetime.end.p0(ptr %x)
  call void @llvm.lifetime.end.p0(ptr %x)
  %after = load i8, ptr %x
  call void @llvm.lifetime.start.p0(ptr %x)
  %restarted = load i8, ptr %x
  ret i32 0
}

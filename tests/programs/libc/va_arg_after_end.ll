; expect: ub variadic-mismatch
; report: is ended
target triple = "x86_64-unknown-linux-gnu"
declare void @llvm.va_start.p0(ptr)
declare void @llvm.va_end.p0(ptr)
define i32 @take(i32 %named, ...) {
  %list = alloca [4 x i64]
  call void @llvm.va_start.p0(ptr %list)
  call void @llvm.va_end.p0(ptr %list)
  %first = va_arg ptr %list, i32
  ret i32 0
}
define i32 @main() {
  %result = call i32 (i32, ...) @take(i32 0, i32 7)
  ret i32 %result
}

; expect: returned 7
; value: %whole = i32 2
; value: %wide = i64 -9
target triple = "aarch64-unknown-linux-gnu"
declare void @llvm.va_start.p0(ptr)
declare void @llvm.va_end.p0(ptr)
declare void @llvm.va_copy.p0(ptr, ptr)
define i32 @take(i32 %named, ...) {
  %list = alloca [4 x i64]
  call void @llvm.va_start.p0(ptr %list)
  %copy = alloca [4 x i64]
  %first = va_arg ptr %list, i32
  call void @llvm.va_copy.p0(ptr %copy, ptr %list)
  %real = va_arg ptr %list, double
  %whole = fptosi double %real to i32
  %again = va_arg ptr %copy, double
  %wide = va_arg ptr %copy, i64
  call void @llvm.va_end.p0(ptr %copy)
  call void @llvm.va_end.p0(ptr %list)
  ret i32 %first
}
define i32 @main() {
  %result = call i32 (i32, ...) @take(i32 0, i32 7, double 2.5, i64 -9)
  ret i32 %result
}

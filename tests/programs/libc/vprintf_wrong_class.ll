; expect: ub variadic-mismatch
; report: "%f"
target triple = "x86_64-unknown-linux-gnu"
declare i32 @vprintf(ptr, ptr)
declare void @llvm.va_start.p0(ptr)
@format = constant [3 x i8] c"%f\00"
define i32 @take(i32 %named, ...) {
  %list = alloca [4 x i64]
  call void @llvm.va_start.p0(ptr %list)
  %count = call i32 @vprintf(ptr @format, ptr %list)
  ret i32 0
}
define i32 @main() {
  %result = call i32 (i32, ...) @take(i32 0, i32 7)
  ret i32 %result
}

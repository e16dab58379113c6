; `va_arg` takes the arguments in turn.
; expect: returned
target triple = "x86_64-unknown-linux-gnu"

define i32 @difference(...) {
  %list = alloca [24 x i8], align 16
  call void @llvm.va_start.p0(ptr %list)
  %a = va_arg ptr %list, i32
  %b = va_arg ptr %list, i32
  call void @llvm.va_end.p0(ptr %list)
  %result = sub i32 %a, %b
  ret i32 %result
}

define void @main() {
  %difference = call i32 (...) @difference(i32 9, i32 4)
  ; value: %difference = i32 5
  ret void
}

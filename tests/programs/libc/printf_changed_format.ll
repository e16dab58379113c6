; One call site reads a format that can change each time.
; expect: returned 0
; output: 10a
declare i32 @printf(ptr, ...)
define void @show(ptr %format) {
  %count = call i32 (ptr, ...) @printf(ptr %format, i32 10)
  ret void
}
define i32 @main() {
  %format = alloca [3 x i8]
  store [3 x i8] c"%d\00", ptr %format
  call void @show(ptr %format)
  store [3 x i8] c"%x\00", ptr %format
  call void @show(ptr %format)
  ret i32 0
}

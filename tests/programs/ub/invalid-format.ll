; expect: ub invalid-format
; report: "%y"
declare i32 @printf(ptr, ...)
@format = constant [3 x i8] c"%y\00"
define i32 @main() {
  %count = call i32 (ptr, ...) @printf(ptr @format, i32 1)
  ret i32 0
}

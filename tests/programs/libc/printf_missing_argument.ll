; What was printed before the report is not lost.
; expect: ub variadic-mismatch
; output: 1 2
declare i32 @printf(ptr, ...)
@format = constant [6 x i8] c"%d %d\00"
define i32 @main() {
  %spare = call i32 (ptr, ...) @printf(ptr @format, i32 1, i32 2, i32 3)
  %short = call i32 (ptr, ...) @printf(ptr @format, i32 1)
  ret i32 0
}

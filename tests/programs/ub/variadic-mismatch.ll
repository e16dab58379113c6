; expect: ub variadic-mismatch
; report: takes i64, but argument 2 is i32
declare i32 @printf(ptr, ...)
@format = constant [4 x i8] c"%ld\00"
define i32 @main() {
  %count = call i32 (ptr, ...) @printf(ptr @format, i32 1)
  ret i32 0
}

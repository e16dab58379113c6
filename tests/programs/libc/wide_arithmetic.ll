; expect: ub division-by-zero
; value: %quotient = i128 -3
; value: %rest = i128 5
; value: %overflow = i32 1
declare i128 @__divti3(i128, i128)
declare i128 @__umodti3(i128, i128)
declare i128 @__muloti4(i128, i128, ptr)
define i32 @main() {
  %quotient = call i128 @__divti3(i128 -7, i128 2)
  %rest = call i128 @__umodti3(i128 -1, i128 10)
  %flag = alloca i32
  %product = call i128 @__muloti4(i128 18446744073709551616, i128 9223372036854775808, ptr %flag)
  %overflow = load i32, ptr %flag
  %none = call i128 @__divti3(i128 1, i128 0)
  ret i32 0
}

; opt 16 miscompiles @settle. InstCombine turns the subtraction into an addition by swapping the
; arms of the select, and keeps nsw: the least i32 then picks the arm that is poison.
define i32 @settle(i32 %total, i32 %amount, i1 %is_refund) noinline {
  %negated = sub nsw i32 0, %amount
  %due = select i1 %is_refund, i32 %negated, i32 %amount
  %rest = sub i32 %total, %due
  ret i32 %rest
}

@format = private constant [4 x i8] c"%d\0A\00"

declare i32 @printf(ptr, ...)

define i32 @main() {
  %rest = call i32 @settle(i32 -1, i32 -2147483648, i1 false)
  call i32 (ptr, ...) @printf(ptr @format, i32 %rest)
  ret i32 0
}

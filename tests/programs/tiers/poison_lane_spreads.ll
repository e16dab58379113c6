; A lane that is poison in some rounds keeps its origin through arithmetic, and spares the other.
; expect: ub branch-on-poison
; report: nsw
; report: %grown = add nsw
; output: 2000
@format = constant [4 x i8] c"%d\0A\00"
declare i32 @printf(ptr, ...)
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %odd = and i32 %i, 1
  %pair = insertelement <2 x i32> <i32 0, i32 0>, i32 %odd, i32 0
  %both = insertelement <2 x i32> %pair, i32 %i, i32 1
  %grown = add nsw <2 x i32> %both, <i32 2147483647, i32 1>
  %real = sitofp <2 x i32> %grown to <2 x double>
  %twice = fadd <2 x double> %real, %real
  %back = fptosi <2 x double> %twice to <2 x i64>
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, 1000
  br i1 %more, label %loop, label %exit
exit:
  %sound = extractelement <2 x i64> %back, i32 1
  %short = trunc i64 %sound to i32
  call i32 (ptr, ...) @printf(ptr @format, i32 %short)
  %spoilt = extractelement <2 x i64> %back, i32 0
  %zero = icmp eq i64 %spoilt, 0
  br i1 %zero, label %end, label %end
end:
  ret i32 0
}

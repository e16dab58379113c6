; Each round draws a value for the phi, whichever edge it takes; the tiers must draw the same ones.
; expect: returned
define double @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %join ]
  %sum = phi i32 [ 0, %entry ], [ %total, %join ]
  %odd = trunc i32 %i to i1
  br i1 %odd, label %join, label %join
join:
  %any = phi i32 [ undef, %loop ], [ undef, %loop ]
  %total = add i32 %sum, %any
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, 1000
  br i1 %more, label %loop, label %exit
exit:
  %real = sitofp i32 %total to double
  ret double %real
}

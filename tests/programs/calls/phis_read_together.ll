; expect: returned 21
define i32 @main() {
entry:
  br label %loop
loop:
  %a = phi i32 [ 1, %entry ], [ %b, %loop ]
  %b = phi i32 [ 2, %entry ], [ %a, %loop ]
  %first = phi i1 [ true, %entry ], [ false, %loop ]
  br i1 %first, label %loop, label %done
done:
  %tens = mul i32 %a, 10
  %r = add i32 %tens, %b
  ret i32 %r
}

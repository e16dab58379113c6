; expect: returned 0
; options: {"undefBehavior": "poison"}
define i32 @main() {
entry:
  br i1 false, label %join, label %set
set:
  br label %join
join:
  %flag = phi i1 [ undef, %entry ], [ true, %set ]
  br i1 %flag, label %done, label %done
done:
  ret i32 0
}

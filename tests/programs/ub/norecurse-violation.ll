; expect: ub norecurse-violation
; options: {"strict": true}
define void @outer(i1 %again) norecurse {
  br i1 %again, label %more, label %done
more:
  call void @inner()
  br label %done
done:
  ret void
}
define void @inner() {
  call void @outer(i1 false)
  ret void
}
define i32 @main() {
  call void @outer(i1 true)
  call void @inner()
  ret i32 0
}

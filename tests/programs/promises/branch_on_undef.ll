; expect: ub branch-on-poison
; report: an undef constant
define i32 @main() {
  %frozen = freeze i1 undef
  br i1 undef, label %done, label %done
done:
  ret i32 0
}

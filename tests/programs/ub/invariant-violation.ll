; expect: ub invariant-violation
; options: {"strict": true}
; report: !invariant.load
@g = global i32 0
define i32 @main() {
  %v = load i32, ptr @g, !invariant.load !{}
  store i32 1, ptr @g
  ret i32 %v
}

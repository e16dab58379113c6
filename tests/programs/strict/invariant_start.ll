; expect: ub invariant-violation
; options: {"strict": true}
@g = global i32 0
define i32 @main() {
  %mark = call ptr @llvm.invariant.start.p0(i64 4, ptr @g)
  store i32 1, ptr @g
  ret i32 0
}

; The last round divides by zero, two calls deep.
; expect: ub division-by-zero
; report: #0   %ratio = udiv i32 1000, %n at @divide
; report: #1   %result = call i32 @divide(i32 %less) at @between
; report: #2   %got = call i32 @between(i32 %i) at @main
define i32 @divide(i32 %n) {
  %ratio = udiv i32 1000, %n
  ret i32 %ratio
}
define i32 @between(i32 %n) {
  %less = sub i32 %n, 1
  %result = call i32 @divide(i32 %less)
  ret i32 %result
}
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 200, %entry ], [ %next, %loop ]
  %got = call i32 @between(i32 %i)
  %next = sub i32 %i, 1
  br label %loop
}

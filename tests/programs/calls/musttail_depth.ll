; options: {"maxStackDepth": 3}
; expect: returned 500500
define i32 @sum(i32 %n, i32 %total) {
  %done = icmp eq i32 %n, 0
  br i1 %done, label %base, label %step
base:
  ret i32 %total
step:
  %less = sub i32 %n, 1
  %more = add i32 %total, %n
  %r = musttail call i32 @sum(i32 %less, i32 %more)
  ret i32 %r
}
define i32 @main() {
  %r = call i32 @sum(i32 1000, i32 0)
  ret i32 %r
}

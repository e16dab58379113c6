; A `musttail` call takes its caller's frame, so the depth stays low.
; options: {"maxStackDepth": 4}
; expect: returned

define i32 @sum(i32 %n, i32 %total) {
  %done = icmp eq i32 %n, 0
  br i1 %done, label %end, label %more
more:
  %rest = sub i32 %n, 1
  %added = add i32 %total, %n
  %result = musttail call i32 @sum(i32 %rest, i32 %added)
  ret i32 %result
end:
  ret i32 %total
}

define void @main() {
  %sum = call i32 @sum(i32 1000, i32 0)
  ; value: %sum = i32 500500
  ret void
}

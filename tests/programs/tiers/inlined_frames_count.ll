; Only the last round calls a third function deep.
; options: {"maxStackDepth": 2}
; expect: limit
; report: #0   call void @leaf() at @between
define void @leaf() {
  ret void
}
define void @between(i32 %n) {
  %last = icmp eq i32 %n, 200
  br i1 %last, label %deep, label %done
deep:
  call void @leaf()
  br label %done
done:
  ret void
}
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  call void @between(i32 %i)
  %next = add i32 %i, 1
  %more = icmp ule i32 %next, 200
  br i1 %more, label %loop, label %exit
exit:
  ret i32 0
}

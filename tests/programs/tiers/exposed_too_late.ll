; A pointer made from an integer cannot use an object that is exposed only afterwards.
; expect: ub no-provenance
declare ptr @malloc(i64)
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %block = call ptr @malloc(i64 4)
  %address = ptrtoaddr ptr %block to i64
  %guess = inttoptr i64 %address to ptr
  %exposed = ptrtoint ptr %block to i64
  %next = add i32 %i, 1
  %last = icmp eq i32 %next, 1000
  %target = select i1 %last, ptr %guess, ptr %block
  store i32 1, ptr %target
  br i1 %last, label %exit, label %loop
exit:
  ret i32 0
}

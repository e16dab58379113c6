; The old pointer is used once, in the last round.
; expect: ub use-after-free
declare ptr @realloc(ptr, i64)
declare ptr @calloc(i64, i64)
define i32 @main() {
entry:
  %first = call ptr @calloc(i64 2, i64 4)
  br label %loop
loop:
  %i = phi i64 [ 8, %entry ], [ %next, %loop ]
  %old = phi ptr [ %first, %entry ], [ %new, %loop ]
  %before = load i32, ptr %old
  %new = call ptr @realloc(ptr %old, i64 %i)
  %next = add i64 %i, 1
  %last = icmp eq i64 %next, 200
  %source = select i1 %last, ptr %old, ptr %new
  %after = load i32, ptr %source
  br i1 %last, label %exit, label %loop
exit:
  ret i32 %after
}

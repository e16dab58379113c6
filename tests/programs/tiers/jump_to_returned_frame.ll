; Each call of @mark is a new activation, so only the buffer that the running one has filled is good.
; expect: ub invalid-longjmp
; report: The function that called setjmp has returned.
@old = global [200 x i8] zeroinitializer, align 16
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32) noreturn
define void @mark(i1 %last) {
  %own = alloca [200 x i8], align 16
  %buffer = select i1 %last, ptr %own, ptr @old
  %got = call i32 @_setjmp(ptr %buffer) returns_twice
  br i1 %last, label %jump, label %done
jump:
  call void @longjmp(ptr @old, i32 1)
  unreachable
done:
  ret void
}
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %next = add i32 %i, 1
  %last = icmp eq i32 %next, 1000
  call void @mark(i1 %last)
  br label %loop
}

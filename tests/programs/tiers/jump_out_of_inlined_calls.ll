; longjmp leaves two small functions in every round, and the sum of 1 to 100 survives it.
; expect: returned 5050
@buffer = global [200 x i8] zeroinitializer, align 16
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32) noreturn
define void @inner(i32 %n) {
  call void @longjmp(ptr @buffer, i32 %n)
  unreachable
}
define void @outer(i32 %n) {
  %more = add i32 %n, 1
  call void @inner(i32 %more)
  ret void
}
define i32 @attempt(i32 %n) {
  %got = call i32 @_setjmp(ptr @buffer) returns_twice
  %first = icmp eq i32 %got, 0
  br i1 %first, label %try, label %caught
try:
  call void @outer(i32 %n)
  ret i32 0
caught:
  ret i32 %got
}
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %loop ]
  %sum = phi i32 [ 0, %entry ], [ %total, %loop ]
  %got = call i32 @attempt(i32 %i)
  %total = add i32 %sum, %got
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, 100
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %total
}

; %kept is needed only after the longjmp, which every other round makes: 500 * 7 + (1 + 3 + ... + 999).
; expect: returned 253500
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32) noreturn
define void @maybe(ptr %buffer, i32 %n) {
  %odd = trunc i32 %n to i1
  br i1 %odd, label %jump, label %stay
jump:
  call void @longjmp(ptr %buffer, i32 1)
  unreachable
stay:
  ret void
}
define i32 @attempt(i32 %n) {
  %buffer = alloca [200 x i8], align 16
  %kept = xor i32 %n, -1
  %got = call i32 @_setjmp(ptr %buffer) returns_twice
  %first = icmp eq i32 %got, 0
  br i1 %first, label %try, label %caught
try:
  call void @maybe(ptr %buffer, i32 %n)
  ret i32 7
caught:
  %back = xor i32 %kept, -1
  ret i32 %back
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
  %more = icmp ult i32 %next, 1000
  br i1 %more, label %loop, label %exit
exit:
  ret i32 %total
}

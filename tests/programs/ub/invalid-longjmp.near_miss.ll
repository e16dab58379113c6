; expect: returned 5
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32)
@buffer = global [25 x i64] zeroinitializer
define void @jump() {
  call void @longjmp(ptr @buffer, i32 5)
  unreachable
}
define i32 @main() {
  %again = call i32 @_setjmp(ptr @buffer)
  %first = icmp eq i32 %again, 0
  br i1 %first, label %leave, label %done
leave:
  call void @jump()
  unreachable
done:
  ret i32 %again
}

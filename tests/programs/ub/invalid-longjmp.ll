; expect: ub invalid-longjmp
; report: has returned
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32)
@buffer = global [25 x i64] zeroinitializer
define void @mark() {
  %again = call i32 @_setjmp(ptr @buffer)
  ret void
}
define void @jump() {
  call void @longjmp(ptr @buffer, i32 1)
  unreachable
}
define i32 @main() {
  call void @mark()
  call void @jump()
  ret i32 0
}

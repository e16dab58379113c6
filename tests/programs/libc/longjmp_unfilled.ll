; expect: ub invalid-longjmp
; report: not filled
declare void @longjmp(ptr, i32)
define i32 @main() {
  %buffer = alloca [25 x i64]
  call void @longjmp(ptr %buffer, i32 1)
  unreachable
}

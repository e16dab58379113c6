; expect: aborted
; output: before
declare i32 @puts(ptr)
declare void @__assert_fail(ptr, ptr, i32, ptr)
@text = constant [7 x i8] c"before\00"
define i32 @main() {
  %status = call i32 @puts(ptr @text)
  call void @__assert_fail(ptr @text, ptr @text, i32 1, ptr null)
  unreachable
}

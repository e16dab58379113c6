; expect: ub out-of-bounds
; report: Accessed size: 4
declare i64 @strlen(ptr)
@text = constant [3 x i8] c"abc"
define i32 @main() {
  %length = call i64 @strlen(ptr @text)
  ret i32 0
}

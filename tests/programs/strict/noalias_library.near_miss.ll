; expect: returned 1
; options: {"strict": true}
@text = global [4 x i8] c"a\00cd"
declare i64 @strlen(ptr)
define i64 @f(ptr noalias %a) {
  %p = getelementptr i8, ptr %a, i64 2
  store i8 0, ptr %p
  %length = call i64 @strlen(ptr @text)
  ret i64 %length
}
define i64 @main() {
  %length = call i64 @f(ptr @text)
  ret i64 %length
}

; expect: ub tail-call-violation
; options: {"strict": true}
@empty = constant i8 0
declare i64 @strlen(ptr)
define i64 @main() {
  %text = alloca i8
  store i8 0, ptr %text
  %length = tail call i64 @strlen(ptr %text)
  ret i64 %length
}

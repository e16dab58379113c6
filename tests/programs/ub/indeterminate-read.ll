; expect: ub indeterminate-read
; report: Byte 2 of a string is uninitialised
declare i64 @strlen(ptr)
define i32 @main() {
  %text = alloca [8 x i8]
  store [2 x i8] c"ab", ptr %text
  %length = call i64 @strlen(ptr %text)
  ret i32 0
}

; expect: returned 0
declare i64 @strlen(ptr)
define i32 @main() {
  %text = alloca [8 x i8]
  store [3 x i8] c"ab\00", ptr %text
  %length = call i64 @strlen(ptr %text)
  ret i32 0
}

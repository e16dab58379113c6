; expect: returned 4
@four = global i32 4
@from = global ptr @four
@to = global ptr null
define i32 @main() {
  %bits = load i64, ptr @from
  store i64 %bits, ptr @to, align 8
  %p = load ptr, ptr @to
  %v = load i32, ptr %p
  ret i32 %v
}

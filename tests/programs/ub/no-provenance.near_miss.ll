; expect: returned 3
@three = global i32 3
define i32 @main() {
  %address = ptrtoint ptr @three to i64
  %p = inttoptr i64 %address to ptr
  %v = load i32, ptr %p
  ret i32 %v
}

; expect: returned 0
@g = global i32 0
define i32 @main() {
  %address = ptrtoint ptr @g to i64
  %p = inttoptr i64 %address to ptr, !dereferenceable !{i64 4}
  ret i32 0
}

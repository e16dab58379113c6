; expect: ub dereferenceable-violation
@g = global i32 0
define i32 @main() {
  %address = ptrtoint ptr @g to i64
  %p = inttoptr i64 %address to ptr, !dereferenceable !{i64 8}
  ret i32 0
}

; The address of one object leads to another, which is the one that the pointer is for.
; expect: returned 2
@a = global i32 1
@b = global i32 2
define i32 @main() {
  %from = ptrtoint ptr @a to i64
  %to = ptrtoint ptr @b to i64
  %distance = sub i64 %to, %from
  %start = inttoptr i64 %from to ptr
  %p = getelementptr i8, ptr %start, i64 %distance
  %v = load i32, ptr %p
  ret i32 %v
}

; expect: returned 2
; The address is right, but the pointer is based on another object.
@a = global i32 1
@b = global i32 2
define i32 @main() {
  %from = ptrtoint ptr @b to i64
  %to = ptrtoint ptr @b to i64
  %distance = sub i64 %to, %from
  %p = getelementptr i8, ptr @b, i64 %distance
  %v = load i32, ptr %p
  ret i32 %v
}

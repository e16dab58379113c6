; expect: returned 9
; value: %distance = i32 4
; value: %outside = poison
@pair = global [2 x i32] [i32 8, i32 9]
@self = global ptr @self
@relative = global i32 trunc (i64 sub (i64 ptrtoint (ptr getelementptr (i32, ptr @pair, i64 1) to i64), i64 ptrtoint (ptr @pair to i64)) to i32)
define i32 @main() {
  %distance = load i32, ptr @relative
  %outside = select i1 true, ptr getelementptr inbounds (i32, ptr @pair, i64 3), ptr null
  %again = load ptr, ptr @self
  store ptr null, ptr %again
  %v = load i32, ptr inttoptr (i64 add (i64 ptrtoint (ptr @pair to i64), i64 4) to ptr)
  ret i32 %v
}

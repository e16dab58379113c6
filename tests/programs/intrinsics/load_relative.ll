; A table of distances leads to another global, as in the lookup tables that `-O2` makes.
; expect: returned
@target = constant i32 77
@table = constant [2 x i32] [i32 0, i32 trunc (i64 sub (i64 ptrtoint (ptr @target to i64), i64 ptrtoint (ptr @table to i64)) to i32)]

define void @main() {
  %p = call ptr @llvm.load.relative.i64(ptr @table, i64 4)
  %value = load i32, ptr %p
  ; value: %value = i32 77
  ret void
}

; expect: returned 2
; options: {"strict": true}
@table = constant [4 x i32] [i32 1, i32 2, i32 3, i32 4]
define i32 @main() {
  %p = getelementptr i32, ptr getelementptr inrange(-4, 4) (i8, ptr @table, i64 8), i64 -1
  %v = load i32, ptr %p
  ret i32 %v
}

; expect: returned 0
; value: %offsets = { i64 4, i64 12, poison }
@pairs = global [2 x { i32, i32 }] zeroinitializer
define i32 @main() {
  %p = getelementptr inbounds { i32, i32 }, ptr @pairs, <3 x i64> <i64 0, i64 1, i64 2>, <3 x i32> <i32 1, i32 1, i32 1>
  %base = getelementptr i8, ptr @pairs, <3 x i64> zeroinitializer
  %high = ptrtoaddr <3 x ptr> %p to <3 x i64>
  %low = ptrtoaddr <3 x ptr> %base to <3 x i64>
  %offsets = sub <3 x i64> %high, %low
  ret i32 0
}

; expect: returned 12
@pair = global [2 x i32] [i32 1, i32 2]
@second = alias i32, getelementptr inbounds (i8, ptr @pair, i64 4)
@again = alias i32, ptr @second
@twice = alias i32 (i32), ptr @double
define i32 @double(i32 %x) {
  %y = shl i32 %x, 1
  ret i32 %y
}
define i32 @main() {
  store i32 6, ptr @again
  %v = load i32, ptr getelementptr (i32, ptr @pair, i64 1)
  %r = call i32 @twice(i32 %v)
  ret i32 %r
}

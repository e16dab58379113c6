; expect: returned 1
define i8 @main() {
  %x = alloca i8388608
  %top = lshr i8388608 -1, 8388607
  store i8388608 %top, ptr %x
  %back = load i8388608, ptr %x
  %low = trunc i8388608 %back to i8
  ret i8 %low
}

; expect: returned 1
define noundef i8 @last(i8 %x) {
  %y = lshr exact i8 %x, 1
  ret i8 %y
}
define i8 @first(i8 %x) {
  %y = musttail call i8 @last(i8 %x)
  ret i8 %y
}
define i8 @main() {
  %y = call i8 @first(i8 2)
  ret i8 %y
}

; expect: returned 5
define i32 @same(i32 returned %x) {
  %y = add i32 %x, 0
  ret i32 %y
}
define i32 @main() {
  %r = call i32 @same(i32 5)
  ret i32 %r
}

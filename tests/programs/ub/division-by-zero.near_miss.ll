; expect: returned 7
define i32 @main() {
  %q = udiv i32 7, 1
  ret i32 %q
}

; expect: returned 0
define i8 @main() {
  %d = add nuw i8 127, 1
  %q = udiv i8 7, %d
  ret i8 %q
}

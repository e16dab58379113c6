; expect: ub division-by-poison
define i8 @main() {
  %d = add nsw i8 127, 1
  %q = udiv i8 7, %d
  ret i8 %q
}

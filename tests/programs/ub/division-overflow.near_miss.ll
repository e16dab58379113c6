; expect: returned 127
define i8 @main() {
  %q = sdiv i8 -127, -1
  ret i8 %q
}

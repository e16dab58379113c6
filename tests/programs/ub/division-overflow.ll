; expect: ub division-overflow
define i8 @main() {
  %q = sdiv i8 -128, -1
  ret i8 %q
}

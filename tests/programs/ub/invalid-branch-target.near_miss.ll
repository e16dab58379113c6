; expect: returned 2
define i32 @main() {
  indirectbr ptr blockaddress(@main, %second), [label %first, label %second]
first:
  ret i32 1
second:
  ret i32 2
}

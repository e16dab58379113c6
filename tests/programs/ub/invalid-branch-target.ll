; expect: ub invalid-branch-target
define i32 @main() {
  indirectbr ptr blockaddress(@main, %second), [label %first]
first:
  ret i32 1
second:
  ret i32 2
}

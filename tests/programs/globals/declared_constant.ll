; expect: ub write-to-constant
@g = external constant i32
define i32 @main() {
  store i32 0, ptr @g
  ret i32 0
}

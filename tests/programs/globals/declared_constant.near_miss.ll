; expect: returned 0
@g = external global i32
define i32 @main() {
  store i32 0, ptr @g
  ret i32 0
}

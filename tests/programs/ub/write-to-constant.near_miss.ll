; expect: returned 0
@one = global i32 1
define i32 @main() {
  store i32 1, ptr @one
  ret i32 0
}

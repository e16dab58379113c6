; expect: returned 0
declare i32 @abs(i32)
define i32 @main() {
  %size = call i32 @abs(i32 -2147483647)
  ret i32 0
}

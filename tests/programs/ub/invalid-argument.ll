; expect: ub invalid-argument
declare i32 @abs(i32)
define i32 @main() {
  %size = call i32 @abs(i32 -2147483648)
  ret i32 0
}

; expect: returned 3
@g = constant i32 1
define i32 @bump(ptr byval(i32) align 4 %p) {
  %old = atomicrmw add ptr %p, i32 1 monotonic
  %new = load i32, ptr %p
  ret i32 %new
}
define i32 @main() {
  %copy = call i32 @bump(ptr byval(i32) align 4 @g)
  %original = load i32, ptr @g
  %sum = add i32 %copy, %original
  ret i32 %sum
}

; expect: returned 12
@order = global i32 0
@llvm.global_ctors = appending global [2 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 200, ptr @late, ptr null }, { i32, ptr, ptr } { i32 100, ptr @early, ptr null }]
define void @early() {
  store i32 10, ptr @order
  ret void
}
define void @late() {
  %old = atomicrmw add ptr @order, i32 2 monotonic
  ret void
}
define i32 @main() {
  %v = load i32, ptr @order
  ret i32 %v
}

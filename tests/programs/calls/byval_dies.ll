; expect: ub use-after-return
define ptr @same(ptr byval(i32) %p) {
  ret ptr %p
}
define i32 @main() {
  %x = alloca i32
  %p = call ptr @same(ptr byval(i32) %x)
  store i32 0, ptr %p
  ret i32 0
}

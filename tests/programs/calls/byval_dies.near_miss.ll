; expect: returned 0
define ptr @same(ptr %p) {
  ret ptr %p
}
define i32 @main() {
  %x = alloca i32
  %p = call ptr @same(ptr %x)
  store i32 0, ptr %p
  ret i32 0
}

; expect: returned 0
define ptr @pick(ptr %outer) {
  %inner = alloca i32
  ret ptr %outer
}
define i32 @main() {
  %outer = alloca i32
  %p = call ptr @pick(ptr %outer)
  store i32 1, ptr %p
  ret i32 0
}

; expect: returned 0
define dereferenceable(4) ptr @pick(ptr %outer) {
  %inner = alloca i32
  ret ptr %outer
}
define i32 @main() {
  %outer = alloca i32
  %p = call ptr @pick(ptr %outer)
  ret i32 0
}

; expect: ub dereferenceable-violation
define dereferenceable(4) ptr @pick(ptr %outer) {
  %inner = alloca i32
  ret ptr %inner
}
define i32 @main() {
  %outer = alloca i32
  %p = call ptr @pick(ptr %outer)
  ret i32 0
}

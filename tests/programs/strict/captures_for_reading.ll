; expect: ub captures-violation
; options: {"strict": true}
define ptr @view(ptr captures(address, read_provenance) %p) {
  ret ptr %p
}
define i32 @main() {
  %x = alloca i32
  %view = call ptr @view(ptr %x)
  store i32 0, ptr %view
  %v = load i32, ptr %view
  ret i32 %v
}

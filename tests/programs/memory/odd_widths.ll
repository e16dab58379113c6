; expect: returned 0
; value: %byte = i8 15
; value: %spare = poison
; value: %bits = { T, poison, F }
define i32 @main() {
  %x = alloca i8
  store i4 -1, ptr %x
  %byte = load i8, ptr %x
  store i8 2, ptr %x
  %spare = load i1, ptr %x
  store <3 x i1> <i1 true, i1 poison, i1 false>, ptr %x
  %bits = load <3 x i1>, ptr %x
  ret i32 0
}

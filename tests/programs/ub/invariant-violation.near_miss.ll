; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define i32 @main() {
  %v = load i32, ptr @g, !invariant.load !{}
  store i32 0, ptr @g
  ret i32 %v
}

; What -fsanitize=function does before each indirect call.
; expect: unsupported
; report: machine code
define i32 @main() {
  %signature = load i32, ptr getelementptr (i8, ptr @main, i64 -8)
  ret i32 %signature
}

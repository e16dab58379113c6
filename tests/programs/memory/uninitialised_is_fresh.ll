; expect: returned 0
; value: %same = F
define i32 @main() {
  %x = alloca i128
  %a = load i128, ptr %x
  %b = load i128, ptr %x
  %same = icmp eq i128 %a, %b
  ret i32 0
}

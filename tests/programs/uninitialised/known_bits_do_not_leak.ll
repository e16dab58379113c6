; Operations that mix bits spoil all of them, and real poison is never masked away.
; options: {"undefBehavior": "poison"}
; expect: returned 0
; value: %swapped.low = poison
; value: %divided.low = poison
; value: %mixed.low = poison
; value: %frozen.low = i8 1
define i32 @main() {
  %x = alloca i16
  store i8 1, ptr %x
  %half = load i16, ptr %x
  %swapped = call i16 @llvm.bswap.i16(i16 %half)
  %swapped.low = trunc i16 %swapped to i8
  %divided = udiv i16 %half, 3
  %divided.low = trunc i16 %divided to i8
  %mixed = and i16 %half, poison
  %mixed.low = and i16 %mixed, 0
  %frozen = freeze i16 %half
  %frozen.low = trunc i16 %frozen to i8
  ret i32 0
}

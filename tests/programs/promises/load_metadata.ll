; expect: returned 0
; value: %second = i8 7
; value: %between = poison
; value: %null = poison
; value: %odd = poison
; value: %nan = poison
; value: %result = poison
@seven = global i8 7
@zero = global ptr null
@three = global ptr getelementptr (i8, ptr null, i64 3)
@quiet = global float 0x7FF8000000000000
define i8 @one() {
  ret i8 1
}
define i32 @main() {
  %second = load i8, ptr @seven, !range !{i8 0, i8 2, i8 7, i8 9}
  %between = load i8, ptr @seven, !range !{i8 0, i8 7, i8 8, i8 9}
  %null = load ptr, ptr @zero, !nonnull !{}
  %odd = load ptr, ptr @three, !align !{i64 2}
  %nan = load float, ptr @quiet, !nofpclass !{i32 3}
  %result = call i8 @one(), !range !{i8 2, i8 4}
  ret i32 0
}

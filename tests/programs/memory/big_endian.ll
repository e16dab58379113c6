; expect: returned 0
; value: %first = i8 1
; value: %lanes = { i16 258, i16 772 }
; value: %cast = i16 258
target datalayout = "E-p:32:32"
@word = global i32 16909060
define i32 @main() {
  %first = load i8, ptr @word
  %lanes = load <2 x i16>, ptr @word
  %cast = bitcast <2 x i8> <i8 1, i8 2> to i16
  ret i32 0
}

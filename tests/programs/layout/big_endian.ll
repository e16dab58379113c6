; The most significant byte, and lane 0 of a vector, come first.
; expect: returned
target datalayout = "E"
@word = global i32 16909060

define void @main() {
  %bytes = load <4 x i8>, ptr @word
  ; value: %bytes = { i8 1, i8 2, i8 3, i8 4 }
  %joined = bitcast <2 x i8> <i8 1, i8 2> to i16
  ; value: %joined = i16 258
  %packed = bitcast <4 x i1> <i1 1, i1 0, i1 0, i1 0> to i4
  ; value: %packed = i4 -8
  store float 1.0, ptr @word
  %first = load i8, ptr @word
  ; value: %first = i8 63
  %p = alloca ptr
  store ptr @word, ptr %p
  %again = load ptr, ptr %p
  %value = load float, ptr %again
  ; value: %value = float 1.000000e+00
  ret void
}

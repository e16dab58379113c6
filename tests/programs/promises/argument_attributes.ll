; expect: returned 0
; value: %in = i8 -1
; value: %upper = poison
; value: %wrapped = i8 -128
; value: %gap = poison
; value: %empty = poison
; value: %null = poison
; value: %odd = poison
; value: %aligned = ptr 0x8 [nullary]
; value: %negative = poison
; value: %positive = float 0.000000e+00
; value: %lanes = { i8 0, poison }
define i8 @integer(i8 %x) {
  ret i8 %x
}
define ptr @pointer(ptr %x) {
  ret ptr %x
}
define float @float(float nofpclass(nzero) %x) {
  ret float %x
}
define range(i8 0, 2) <2 x i8> @vector(<2 x i8> %x) {
  ret <2 x i8> %x
}
define i32 @main() {
  %in = call i8 @integer(i8 range(i8 -1, 5) -1)
  %upper = call i8 @integer(i8 range(i8 -1, 5) 5)
  %wrapped = call i8 @integer(i8 range(i8 100, -100) -128)
  %gap = call i8 @integer(i8 range(i8 100, -100) 0)
  %empty = call i8 @integer(i8 range(i8 0, 0) 0)
  %null = call nonnull ptr @pointer(ptr null)
  %eight = getelementptr i8, ptr null, i64 8
  %odd = call ptr @pointer(ptr align 16 %eight)
  %aligned = call ptr @pointer(ptr align 8 %eight)
  %negative = call float @float(float -0.0)
  %positive = call float @float(float 0.0)
  %lanes = call <2 x i8> @vector(<2 x i8> <i8 0, i8 2>)
  ret i32 0
}

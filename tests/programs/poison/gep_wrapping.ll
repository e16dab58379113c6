; expect: returned 0
; value: %wraps = ptr 0xFFFFFFFFFFFFFFFF [nullary]
; value: %nusw.below = poison
; value: %nusw.back = ptr 0x0 [nullary]
; value: %nusw.product = poison
; value: %nusw.truncated = poison
; value: %nuw.back = poison
; value: %nuw.large = ptr 0x8000000000000000 [nullary]
define i32 @main() {
  %one = getelementptr i8, ptr null, i64 1
  %wraps = getelementptr i8, ptr null, i8 -1
  %nusw.below = getelementptr nusw i8, ptr null, i64 -1
  %nusw.back = getelementptr nusw i8, ptr %one, i64 -1
  %nusw.product = getelementptr nusw i16, ptr null, i64 4611686018427387904
  %nusw.truncated = getelementptr nusw i8, ptr null, i128 18446744073709551616
  %nuw.back = getelementptr nuw i8, ptr %one, i64 -1
  %nuw.large = getelementptr nuw i16, ptr null, i64 4611686018427387904
  ret i32 0
}

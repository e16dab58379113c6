; expect: returned 0
; value: %past = poison
; value: %negative = poison
; value: %inserted = { poison, poison }
; value: %shuffled = { i8 4, poison, i8 1 }
define i32 @main() {
  %past = extractelement <2 x i8> <i8 1, i8 2>, i64 4294967296
  %negative = extractelement <2 x i8> <i8 1, i8 2>, i8 -1
  %inserted = insertelement <2 x i8> <i8 1, i8 2>, i8 0, i32 2
  %shuffled = shufflevector <2 x i8> <i8 1, i8 2>, <2 x i8> <i8 3, i8 4>, <3 x i32> <i32 3, i32 poison, i32 0>
  ret i32 0
}

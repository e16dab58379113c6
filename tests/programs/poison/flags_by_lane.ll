; expect: returned 0
; value: %exact = { i8 2, poison }
; value: %disjoint = { i8 3, poison }
; value: %nneg = { i16 127, poison }
; value: %samesign = { T, poison }
; value: %shift = { i8 -128, poison }
define i32 @main() {
  %exact = sdiv exact <2 x i8> <i8 4, i8 5>, splat (i8 2)
  %disjoint = or disjoint <2 x i8> <i8 2, i8 3>, splat (i8 1)
  %nneg = zext nneg <2 x i8> <i8 127, i8 -128> to <2 x i16>
  %samesign = icmp samesign ult <2 x i8> <i8 0, i8 -1>, splat (i8 1)
  %shift = shl <2 x i8> splat (i8 1), <i8 7, i8 8>
  ret i32 0
}

; Poison is kept bit by bit, and spreads only where it is read as a number.
; expect: returned

define void @main() {
  %p = alloca i16
  %mixed = bitinsert b16 4660, i4 poison, i32 12
  store b16 %mixed, ptr %p
  %low = load i8, ptr %p
  ; value: %low = i8 52
  %number = load i16, ptr %p
  ; value: %number = poison
  %bytes = load b16, ptr %p
  %nibble = bitextract i4, b16 %bytes, i32 8
  ; value: %nibble = i4 2
  %beyond = bitextract i8, b16 %bytes, i32 9
  ; value: %beyond = poison
  %frozen = freeze b16 %bytes
  %kept = bitextract i12, b16 %frozen, i32 0
  ; value: %kept = i12 564
  ret void
}

; A pointer that is taken apart and put together as bytes keeps its provenance.
; options: {"integerProvenance": false}
; expect: returned

define void @main() {
  %object = alloca i32
  %bits = bitcast ptr %object to b64
  %low = bitextract b24, b64 %bits, i32 0
  %high = bitextract b40, b64 %bits, i32 24
  %half = bitinsert b64 poison, b24 %low, i32 0
  %whole = bitinsert b64 %half, b40 %high, i32 24
  %again = bitcast b64 %whole to ptr
  store i32 4, ptr %again
  %value = load i32, ptr %object
  ; value: %value = i32 4
  ret void
}

; expect: returned 0
; options: {"strict": true}
@kept = global ptr null
define { ptr, i8 } @both(ptr captures(ret: address, provenance) %p) {
  store ptr %p, ptr @kept
  %pair = insertvalue { ptr, i8 } zeroinitializer, ptr %p, 0
  ret { ptr, i8 } %pair
}
define i32 @main() {
  %x = alloca i32
  %pair = call { ptr, i8 } @both(ptr %x)
  %returned = extractvalue { ptr, i8 } %pair, 0
  %stored = load ptr, ptr @kept
  store i32 1, ptr %returned
  ret i32 0
}

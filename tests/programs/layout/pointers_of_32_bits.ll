; Pointers take four bytes, and their arithmetic wraps there.
; expect: returned
target datalayout = "e-p:32:32"
@cell = global i32 5
@table = global [2 x ptr] [ptr null, ptr @cell]

define void @main() {
  %second = getelementptr i8, ptr @table, i32 4
  %p = load ptr, ptr %second
  %around = getelementptr i8, ptr %p, i64 4294967296
  %value = load i32, ptr %around
  ; value: %value = i32 5
  %top = getelementptr i8, ptr null, i32 -1
  %address = ptrtoint ptr %top to i64
  ; value: %address = i64 4294967295
  %wraps = getelementptr nusw i8, ptr %p, i64 4294967296
  ; value: %wraps = poison
  ret void
}

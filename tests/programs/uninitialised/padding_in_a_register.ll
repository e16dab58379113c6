; options: {"undefBehavior": "poison"}
; expect: returned 7
define i32 @second(i64 %coerced) {
  %pair = alloca { i8, i32 }, align 8
  store i64 %coerced, ptr %pair
  %at = getelementptr i8, ptr %pair, i64 4
  %v = load i32, ptr %at
  ret i32 %v
}
define i32 @main() {
  %pair = alloca { i8, i32 }, align 8
  store { i8, i32 } { i8 1, i32 7 }, ptr %pair
  %coerced = load i64, ptr %pair
  %v = call i32 @second(i64 %coerced)
  ret i32 %v
}

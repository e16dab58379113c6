; expect: returned 0
; options: {"strict": true}
define i32 @f(ptr noalias %a, ptr %b) {
  store i32 1, ptr %a
  %v = load i32, ptr %b
  ret i32 %v
}
define i32 @main() {
  %array = alloca [2 x i32]
  store [2 x i32] zeroinitializer, ptr %array
  %b = getelementptr i32, ptr %array, i64 1
  %v = call i32 @f(ptr %array, ptr %b)
  ret i32 %v
}

; expect: ub noalias-violation
; options: {"strict": true}
; report: Read of 4 bytes breaks noalias on parameter %a of @f: it is through another pointer
; report: store i32 1, ptr %a
define i32 @f(ptr noalias %a, ptr %b) {
  store i32 1, ptr %a
  %v = load i32, ptr %b
  ret i32 %v
}
define i32 @main() {
  %array = alloca [2 x i32]
  store [2 x i32] zeroinitializer, ptr %array
  %b = getelementptr i32, ptr %array, i64 0
  %v = call i32 @f(ptr %array, ptr %b)
  ret i32 %v
}

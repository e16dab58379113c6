; expect: returned 0
; options: {"strict": true}
define void @f(ptr noalias %a, i64 %outer) {
  %inner = ptrtoint ptr %a to i64
  %p = inttoptr i64 %inner to ptr
  store i32 1, ptr %a
  store i32 2, ptr %p
  ret void
}
define i32 @main() {
  %x = alloca i32
  %address = ptrtoint ptr %x to i64
  call void @f(ptr %x, i64 %address)
  ret i32 0
}

; What clang makes of asm("" : "=rm"(y) : "0"(x)), and of the same with a wider input.
; expect: returned 42
define i32 @main() {
  %same = alloca i32
  %narrow = alloca i32
  call void asm "", "=*rm,0,~{flags}"(ptr elementtype(i32) %same, i32 30)
  %kept = call i32 asm "", "=r,=*imr,0,1"(ptr elementtype(i32) %narrow, i32 10, i64 4294967298)
  %a = load i32, ptr %same
  %b = load i32, ptr %narrow
  %both = add i32 %a, %b
  %all = add i32 %both, %kept
  ret i32 %all
}

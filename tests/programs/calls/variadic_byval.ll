; The copy is made by the call, before the callee changes the original, and survives a thunk.
; expect: returned 1
target triple = "x86_64-unknown-linux-gnu"
@g = global [3 x i64] [i64 1, i64 2, i64 3], align 8
define i64 @first(i32 %count, ...) {
  store i64 9, ptr @g
  %list = alloca { i32, i32, ptr, ptr }
  call void @llvm.va_start.p0(ptr %list)
  %field = getelementptr i8, ptr %list, i64 8
  %stack = load ptr, ptr %field
  %v = load i64, ptr %stack
  ret i64 %v
}
define i64 @thunk(i32 %count, ...) "thunk" {
  %v = musttail call i64 (i32, ...) @first(i32 %count, ...)
  ret i64 %v
}
define i64 @main() {
  %v = call i64 (i32, ...) @thunk(i32 1, ptr byval([3 x i64]) align 8 @g)
  ret i64 %v
}

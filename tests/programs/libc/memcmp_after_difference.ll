; LLVM turns strcmp into a memcmp that covers bytes beyond the terminator.
; options: {"undefBehavior": "poison"}
; expect: returned -98
declare i32 @memcmp(ptr, ptr, i64)
@other = constant [4 x i8] c"abc\00"
define i32 @main() {
  %text = alloca [8 x i8]
  store [2 x i8] c"a\00", ptr %text
  %order = call i32 @memcmp(ptr %text, ptr @other, i64 4)
  ret i32 %order
}

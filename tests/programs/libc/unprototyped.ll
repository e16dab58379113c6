; C89 declares a function by its first use, as one that returns int.
; expect: exited 3
declare i32 @strlen(...)
declare i32 @exit(...)
@text = constant [4 x i8] c"abc\00"
define i32 @main() {
  %length = call i32 (ptr, ...) @strlen(ptr @text)
  %none = call i32 (i32, ...) @exit(i32 %length)
  ret i32 0
}

; Prints a greeting and returns 0.

@greeting = private constant [13 x i8] c"hello, world\00"

declare i32 @puts(ptr)

define i32 @main() {
entry:
  %written = call i32 @puts(ptr @greeting)
  ret i32 0
}

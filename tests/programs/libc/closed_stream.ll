; expect: ub use-after-free
declare ptr @tmpfile()
declare i32 @fclose(ptr)
declare i32 @fputc(i32, ptr)
define i32 @main() {
  %file = call ptr @tmpfile()
  %status = call i32 @fclose(ptr %file)
  %byte = call i32 @fputc(i32 65, ptr %file)
  ret i32 0
}

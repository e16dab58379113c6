; expect: returned 0
declare ptr @tmpfile()
declare i32 @fclose(ptr)
define i32 @main() {
  %file = call ptr @tmpfile()
  %status = call i32 @fclose(ptr %file)
  ret i32 0
}

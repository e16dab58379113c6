; expect: ub mismatched-deallocation
; report: must be released by fclose
declare void @free(ptr)
declare ptr @tmpfile()
define i32 @main() {
  %file = call ptr @tmpfile()
  call void @free(ptr %file)
  ret i32 0
}

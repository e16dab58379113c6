; expect: ub poison-argument
; report: Argument 1 of @malloc
declare ptr @malloc(i64)
define i32 @main() {
  %block = call ptr @malloc(i64 poison)
  ret i32 0
}

; Objects that only point to each other are lost.
; options: {"checkLeaks": true}
; expect: ub memory-leak
; report: 24 bytes in 2 objects, from 2 allocation sites
declare ptr @malloc(i64)
define i32 @main() {
  %a = call ptr @malloc(i64 8)
  %b = call ptr @malloc(i64 16)
  store ptr %a, ptr %b
  store ptr %b, ptr %a
  ret i32 0
}

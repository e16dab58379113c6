; An interior pointer, a tagged integer, a packed pointer and a live frame all keep an object.
; options: {"checkLeaks": true}
; expect: exited 0
declare ptr @malloc(i64)
declare void @exit(i32)
@pointer = global ptr null
@integer = global i64 0
@packed = global [16 x i8] zeroinitializer
define void @hide() {
  %c = call ptr @malloc(i64 8)
  %address = ptrtoint ptr %c to i64
  %tagged = or i64 %address, 1
  store i64 %tagged, ptr @integer
  %d = call ptr @malloc(i64 8)
  store ptr %d, ptr getelementptr (i8, ptr @packed, i64 3), align 1
  ret void
}
define i32 @main() {
  %a = call ptr @malloc(i64 8)
  %interior = getelementptr i8, ptr %a, i64 4
  store ptr %interior, ptr @pointer
  call void @hide()
  %b = call ptr @malloc(i64 8)
  call void @exit(i32 0)
  unreachable
}

; expect: returned 0
; options: {"strict": true}
@g = global [2 x i8] zeroinitializer
define void @scratch(ptr dead_on_return %p) {
  store i8 0, ptr %p
  ret void
}
define i8 @main() {
  call void @scratch(ptr @g)
  %at = getelementptr i8, ptr @g, i64 1
  %v = load i8, ptr %at, !noundef !{}
  ret i8 %v
}

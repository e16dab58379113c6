; expect: returned 7
; options: {"strict": true}
@seven = constant i32 7
define i32 @load() {
  %v = load i32, ptr @seven
  ret i32 %v
}
define i32 @get() memory(none) {
  %local = alloca i32
  %v = call i32 @load()
  store i32 %v, ptr %local
  ret i32 %v
}
define i32 @main() {
  %v = call i32 @get()
  ret i32 %v
}

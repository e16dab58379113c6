; expect: returned 5
@chosen = ifunc i32 (), ptr @resolve
define i32 @five() {
  ret i32 5
}
define ptr @resolve() {
  ret ptr @five
}
define i32 @main() {
  %r = call i32 @chosen()
  ret i32 %r
}

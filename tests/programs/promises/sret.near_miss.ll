; expect: returned 0
define void @make(ptr sret(i64) %out) {
  ret void
}
define i32 @main() {
  %out = alloca i64
  call void @make(ptr sret(i64) %out)
  ret i32 0
}

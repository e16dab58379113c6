; expect: ub dereferenceable-violation
define void @make(ptr sret(i64) %out) {
  ret void
}
define i32 @main() {
  %out = alloca i32
  call void @make(ptr sret(i64) %out)
  ret i32 0
}

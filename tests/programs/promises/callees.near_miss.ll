; expect: returned 0
define void @a() {
  ret void
}
define void @b() {
  ret void
}
define i32 @main() {
  %callee = select i1 true, ptr @b, ptr @a
  call void %callee(), !callees !{ptr @a, ptr @b}
  ret i32 0
}

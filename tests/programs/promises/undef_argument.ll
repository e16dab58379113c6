; expect: ub noundef-violation
define void @take({ i8, i8 } noundef %defined, i8 %any) {
  ret void
}
define i32 @main() {
  call void @take({ i8, i8 } { i8 0, i8 undef }, i8 undef)
  ret i32 0
}

; expect: ub write-to-constant
define void @f() prefix i32 1 {
  ret void
}
define void @main() {
  store i32 2, ptr getelementptr (i32, ptr @f, i32 -1)
  ret void
}

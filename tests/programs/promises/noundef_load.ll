; expect: ub noundef-violation
define i32 @main() {
  %x = alloca { i8, i16 }
  store { i8, i16 } zeroinitializer, ptr %x
  %v = load i16, ptr %x, !noundef !{}
  ret i32 0
}

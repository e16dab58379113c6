; expect: returned 0
define i32 @main() {
  %x = alloca {}, i64 -1
  store { {}, [0 x i32] } zeroinitializer, ptr %x, align 1
  %v = load [3 x {}], ptr %x, align 1
  ret i32 0
}

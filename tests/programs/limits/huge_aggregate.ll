; expect: limit
define void @main() {
  %x = alloca i8
  store [4000000000 x {}] zeroinitializer, ptr %x
  ret void
}

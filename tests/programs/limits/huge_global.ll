; expect: limit
@g = global [3000000000 x i8] zeroinitializer
define void @main() {
  ret void
}

; expect: limit
define void @main() {
  %x = alloca [1099511627776 x i8]
  ret void
}

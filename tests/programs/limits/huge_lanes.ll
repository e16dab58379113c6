; expect: limit
define void @main() {
  %x = lshr <65536 x i8388608> splat (i8388608 -1), splat (i8388608 1)
  ret void
}

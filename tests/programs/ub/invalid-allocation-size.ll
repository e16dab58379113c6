; expect: ub invalid-allocation-size
define i32 @main() {
  %count = sub nuw i32 0, 1
  %array = alloca i32, i32 %count
  ret i32 0
}

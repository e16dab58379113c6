; expect: returned 0
define i32 @main() {
  %count = sub nuw i32 1, 1
  %array = alloca i32, i32 %count
  ret i32 0
}

; expect: returned 0
define i32 @main() {
  %holds = icmp slt i32 -1, 0
  call void @llvm.assume(i1 %holds)
  ret i32 0
}

; expect: ub false-assumption
define i32 @main() {
  %holds = icmp ult i32 -1, 0
  call void @llvm.assume(i1 %holds)
  ret i32 0
}

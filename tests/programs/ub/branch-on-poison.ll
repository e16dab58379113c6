; expect: ub branch-on-poison
define i32 @main() {
  %sum = add nsw i32 2147483647, 1
  %positive = icmp sgt i32 %sum, 0
  br i1 %positive, label %yes, label %no
yes:
  ret i32 1
no:
  ret i32 0
}

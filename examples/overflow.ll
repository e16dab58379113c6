; Asks whether x + 1 > x. For the largest x, `nsw` makes the sum poison.
define i32 @grows(i32 %x) {
entry:
  %next = add nsw i32 %x, 1
  %more = icmp sgt i32 %next, %x
  br i1 %more, label %yes, label %no
yes:
  ret i32 1
no:
  ret i32 0
}

define i32 @main() {
entry:
  %result = call i32 @grows(i32 2147483647)
  ret i32 %result
}

; expect: returned 0
; value: %end.null = F
; value: %past = poison
; value: %before = poison
; value: %detour = poison
; value: %from.outside = poison
; value: %zero.null = F
; value: %from.null = poison
define i32 @main() {
  %a = alloca [4 x i8]
  %end = getelementptr inbounds i8, ptr %a, i64 4
  %end.null = icmp eq ptr %end, null
  %past = getelementptr inbounds i8, ptr %a, i64 5
  %before = getelementptr inbounds i8, ptr %a, i64 -1
  %detour = getelementptr inbounds [4 x i8], ptr %a, i64 2, i64 -8
  %outside = getelementptr i8, ptr %a, i64 5
  %from.outside = getelementptr inbounds i8, ptr %outside, i64 -5
  %zero = getelementptr inbounds i8, ptr %outside, i64 0
  %zero.null = icmp eq ptr %zero, null
  %from.null = getelementptr inbounds i8, ptr null, i64 1
  ret i32 0
}

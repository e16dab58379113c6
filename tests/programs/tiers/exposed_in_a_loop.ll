; Each node is linked through an integer. There are more than the list of newly exposed objects holds.
; expect: returned 40000
declare ptr @malloc(i64)
define i32 @main() {
entry:
  br label %make
make:
  %i = phi i32 [ 0, %entry ], [ %next, %make ]
  %head = phi i64 [ 0, %entry ], [ %address, %make ]
  %node = call ptr @malloc(i64 8)
  store i64 %head, ptr %node
  %address = ptrtoint ptr %node to i64
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, 40000
  br i1 %more, label %make, label %first
first:
  %start = inttoptr i64 %address to ptr
  br label %walk
walk:
  %count = phi i32 [ 0, %first ], [ %counted, %walk ]
  %at = phi ptr [ %start, %first ], [ %link, %walk ]
  %link = load ptr, ptr %at
  %counted = add i32 %count, 1
  %end = icmp eq ptr %link, null
  br i1 %end, label %exit, label %walk
exit:
  ret i32 %counted
}

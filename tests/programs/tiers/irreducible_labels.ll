; Two blocks jump to each other by address, and either can be first: 500 times 1 and 500 times 10.
; expect: returned 11000
@labels = constant [3 x ptr] [ptr blockaddress(@run, %one), ptr blockaddress(@run, %ten), ptr blockaddress(@run, %exit)]
define i32 @run(i1 %which) {
entry:
  br i1 %which, label %one, label %ten
one:
  %i = phi i32 [ 1, %entry ], [ %j.next, %ten ]
  %a = phi i32 [ 0, %entry ], [ %b.next, %ten ]
  %a.next = add i32 %a, 1
  %i.next = add i32 %i, 1
  %i.last = icmp eq i32 %i, 1000
  %i.at = select i1 %i.last, i64 2, i64 1
  %i.slot = getelementptr ptr, ptr @labels, i64 %i.at
  %i.to = load ptr, ptr %i.slot
  indirectbr ptr %i.to, [label %ten, label %exit]
ten:
  %j = phi i32 [ 1, %entry ], [ %i.next, %one ]
  %b = phi i32 [ 0, %entry ], [ %a.next, %one ]
  %b.next = add i32 %b, 10
  %j.next = add i32 %j, 1
  %j.last = icmp eq i32 %j, 1000
  %j.at = select i1 %j.last, i64 2, i64 0
  %j.slot = getelementptr ptr, ptr @labels, i64 %j.at
  %j.to = load ptr, ptr %j.slot
  indirectbr ptr %j.to, [label %one, label %exit]
exit:
  %sum = phi i32 [ %a.next, %one ], [ %b.next, %ten ]
  ret i32 %sum
}
define i32 @main() {
  %a = call i32 @run(i1 true)
  %b = call i32 @run(i1 false)
  %sum = add i32 %a, %b
  ret i32 %sum
}

; A block's address goes through memory.
; expect: returned
@targets = constant [2 x ptr] [ptr blockaddress(@main, %first), ptr blockaddress(@main, %second)]

define void @main() {
entry:
  %target = load ptr, ptr getelementptr (ptr, ptr @targets, i64 1)
  indirectbr ptr %target, [label %first, label %second]
first:
  br label %second
second:
  %way = phi i32 [ 1, %first ], [ 2, %entry ]
  ; value: %way = i32 2
  ret void
}

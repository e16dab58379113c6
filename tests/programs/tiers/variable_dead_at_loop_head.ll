; A variable is outside its lifetime when the loop is entered, and within it when the loop is left.
; expect: returned 999
define i32 @main() {
entry:
  %scratch = alloca i32
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %done ]
  call void @llvm.lifetime.start.p0(ptr %scratch)
  %last = icmp eq i32 %i, 999
  br i1 %last, label %rare, label %done
rare:
  %mark = call ptr @llvm.stacksave.p0()
  br label %done
done:
  store i32 %i, ptr %scratch
  %kept = load i32, ptr %scratch
  call void @llvm.lifetime.end.p0(ptr %scratch)
  %next = add i32 %i, 1
  br i1 %last, label %exit, label %loop
exit:
  ret i32 %kept
}

; expect: ub willreturn-violation
; report: within a call to @check
declare void @exit(i32)
define void @check(i1 %failed) willreturn {
  br i1 %failed, label %leave, label %done
leave:
  call void @exit(i32 1)
  unreachable
done:
  ret void
}
define i32 @main() {
  call void @check(i1 true)
  ret i32 0
}

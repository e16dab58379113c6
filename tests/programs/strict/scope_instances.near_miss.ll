; expect: returned 0
; options: {"strict": true}
@array = global [3 x i8] zeroinitializer
define i32 @main() {
entry:
  br label %loop
loop:
  %i = phi i64 [ 0, %entry ], [ %next, %loop ]
  call void @llvm.experimental.noalias.scope.decl(metadata !2)
  %next = add i64 %i, 1
  %from = getelementptr i8, ptr @array, i64 %i
  %to = getelementptr i8, ptr @array, i64 %next
  %v = load i8, ptr %from, !alias.scope !2
  store i8 %v, ptr %to, !noalias !2
  %more = icmp ult i64 %next, 2
  br i1 %more, label %loop, label %done
done:
  ret i32 0
}
!0 = distinct !{!0}
!1 = distinct !{!1, !0}
!2 = !{!1}

; expect: returned 0
; options: {"strict": true}
@g = global i8 0
define void @set() {
  store i8 1, ptr @g
  ret void
}
define i32 @main() {
  call void @llvm.experimental.noalias.scope.decl(metadata !{!1})
  call void @llvm.experimental.noalias.scope.decl(metadata !{!2})
  %v = load i8, ptr @g, !alias.scope !{!1, !2}
  call void @set(), !noalias !{!1}
  ret i32 0
}
!0 = distinct !{!0}
!1 = distinct !{!1, !0}
!2 = distinct !{!2, !0}

; A type belongs to one offset of a global.
; expect: returned
@table = constant [2 x ptr] [ptr null, ptr @main], !type !0
!0 = !{i64 8, !"class"}

define void @main() {
  %point = getelementptr i8, ptr @table, i64 8
  %right = call i1 @llvm.type.test(ptr %point, metadata !"class")
  ; value: %right = T
  %other_offset = call i1 @llvm.type.test(ptr @table, metadata !"class")
  ; value: %other_offset = F
  %other_type = call i1 @llvm.type.test(ptr %point, metadata !"other")
  ; value: %other_type = F
  %pair = call { ptr, i1 } @llvm.type.checked.load(ptr %point, i32 0, metadata !"class")
  %method = extractvalue { ptr, i1 } %pair, 0
  %same = icmp eq ptr %method, @main
  ; value: %same = T
  ret void
}

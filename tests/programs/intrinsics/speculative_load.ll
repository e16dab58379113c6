; Only the accessible bytes are read, and they alone must be in bounds.
; expect: returned
@three = global [3 x i8] c"\01\02\03"

define internal i64 @oracle(i64 %n) {
  ret i64 %n
}

define void @main() {
  %head = call <4 x i8> (ptr, i1, ...) @llvm.speculative.load.v4i8.p0(ptr @three, i1 false, i64 3)
  ; value: %head = { i8 1, i8 2, i8 3, poison }
  %before = getelementptr i8, ptr @three, i64 -2
  %tail = call b32 (ptr, i1, ...) @llvm.speculative.load.b32.p0(ptr %before, i1 true, ptr @oracle, i64 2)
  ; value: %tail = b32 0x!! 0x!! 0x01 0x02
  ret void
}

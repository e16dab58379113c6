; These are `getelementptr` under another name.
; expect: returned
@record = global { i8, [3 x i16] } { i8 1, [3 x i16] [i16 2, i16 3, i16 4] }

define void @main() {
  %field = call ptr @llvm.preserve.struct.access.index.p0.p0(ptr elementtype({ i8, [3 x i16] }) @record, i32 1, i32 1)
  %cell = call ptr @llvm.preserve.array.access.index.p0.p0(ptr elementtype([3 x i16]) %field, i32 1, i32 2)
  %value = load i16, ptr %cell
  ; value: %value = i16 4
  ret void
}

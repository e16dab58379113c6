; The integer intrinsics that are newer than the folder that we test against.
; expect: returned

define void @main() {
  %deposit = call i8 @llvm.pdep.i8(i8 5, i8 -16)
  ; value: %deposit = i8 80
  %extract = call i8 @llvm.pext.i8(i8 -91, i8 -16)
  ; value: %extract = i8 10
  %unsigned = call i8 @llvm.umulh.i8(i8 -1, i8 -1)
  ; value: %unsigned = i8 -2
  %signed = call i64 @llvm.smulh.i64(i64 -1, i64 2)
  ; value: %signed = i64 -1
  ret void
}

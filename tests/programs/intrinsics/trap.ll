; A trap is defined: it ends the program.
; expect: aborted

define void @main() {
  call void @llvm.ubsantrap(i8 3)
  ret void
}

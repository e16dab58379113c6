; An intrinsic that does not run is named.
; expect: unsupported
; report: llvm.sponentry

define void @main() {
  %p = call ptr @llvm.sponentry.p0()
  ret void
}

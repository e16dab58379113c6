; expect: ub noundef-violation
; report: breaking nonnull
define void @take(ptr nonnull %p) {
  ret void
}
define i32 @main() {
  call void @take(ptr noundef null)
  ret i32 0
}

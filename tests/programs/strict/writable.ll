; expect: ub write-to-constant
; options: {"strict": true}
@g = constant i32 0
define void @take(ptr writable dereferenceable(4) %p) {
  ret void
}
define i32 @main() {
  call void @take(ptr @g)
  ret i32 0
}

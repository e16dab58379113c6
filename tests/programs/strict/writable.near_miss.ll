; expect: returned 0
; options: {"strict": true}
@g = global i32 0
define void @take(ptr writable dereferenceable(4) %p) {
  ret void
}
define i32 @main() {
  call void @take(ptr @g)
  ret i32 0
}

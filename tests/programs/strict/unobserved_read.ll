; A read of memory that is only to be written gives poison, and leaves the memory as it is.
; options: {"strict": true}
; expect: returned 3
; value: %lanes = { i8 1, poison }
@g = global [2 x i8] [i8 0, i8 3], align 2
define void @peek(ptr writeonly %p) {
  store i8 1, ptr %p
  %lanes = load <2 x i8>, ptr %p
  ret void
}
define i8 @main() {
  call void @peek(ptr @g)
  %v = load i8, ptr getelementptr (i8, ptr @g, i64 1)
  ret i8 %v
}

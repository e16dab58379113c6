; `opt -passes=infer-alignment` gives this load its alignment.
; expect: returned 0
@large = global [5 x i32] zeroinitializer
define i32 @main() {
  %v = load i32, ptr @large, align 16
  ret i32 %v
}

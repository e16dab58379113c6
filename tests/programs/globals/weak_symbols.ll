; expect: returned 0
; value: %variable = T
; value: %function = T
@missing = extern_weak global i32
declare extern_weak void @absent()
define i32 @main() {
  %variable = icmp eq ptr @missing, null
  %function = icmp eq ptr @absent, null
  ret i32 0
}

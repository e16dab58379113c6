; options: {"undefBehavior": "poison"}
; expect: returned 7
define i32 @main() {
  %from = alloca ptr
  %between = alloca ptr
  %to = alloca ptr
  store i32 7, ptr %from
  %as.pointer = load ptr, ptr %from
  store ptr %as.pointer, ptr %between
  %as.double = load double, ptr %between
  store double %as.double, ptr %to
  %v = load i32, ptr %to
  ret i32 %v
}

; expect: returned 0
; options: {"undefBehavior": "poison"}
define i32 @main() {
  %x = alloca i16
  store i8 1, ptr %x
  %v = load i16, ptr %x
  %zero = icmp eq i16 %v, 0
  br i1 %zero, label %done, label %done
done:
  ret i32 0
}

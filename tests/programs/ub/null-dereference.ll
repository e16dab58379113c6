; expect: ub null-dereference
@three = global i32 3
define i32 @main() {
  %p = select i1 true, ptr null, ptr @three
  %v = load i32, ptr %p
  ret i32 %v
}

; expect: returned 3
@three = global i32 3
define i32 @main() {
  %p = select i1 false, ptr null, ptr @three
  %v = load i32, ptr %p
  ret i32 %v
}

; options: {"undefBehavior": "poison"}
; expect: returned 5
; value: %neighbour = poison
; value: %small = T
; value: %counted = i8 6
define i8 @main() {
  %flags = alloca i8
  %old = load i8, ptr %flags
  %cleared = and i8 %old, 15
  %set = or disjoint i8 %cleared, 80
  store i8 %set, ptr %flags
  %now = load i8, ptr %flags
  %neighbour = and i8 %now, 15
  %small = icmp ult i8 %now, 96
  %field = lshr i8 %now, 4
  %sum = add i8 %now, 16
  %counted = lshr i8 %sum, 4
  ret i8 %field
}

; expect: returned 130
@seven = global i32 7
define i32 @f() prefix <{ ptr, i32 }> <{ ptr @seven, i32 120 }> {
  ret i32 3
}
@callee = global ptr @f
define i32 @main() {
  %f = load ptr, ptr @callee
  %number.at = getelementptr inbounds i32, ptr %f, i32 -1
  %number = load i32, ptr %number.at
  %pointer.at = getelementptr inbounds i8, ptr %f, i32 -12
  %pointer = load ptr, ptr %pointer.at
  %pointee = load i32, ptr %pointer
  %result = call i32 %f()
  %both = add i32 %number, %pointee
  %all = add i32 %both, %result
  ret i32 %all
}

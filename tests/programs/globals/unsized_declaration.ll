; expect: unsupported
; report: declared without a size
@table = external global [0 x i32]
define i32 @main() {
  %p = getelementptr inbounds i32, ptr @table, i64 2
  %v = load i32, ptr %p
  ret i32 %v
}

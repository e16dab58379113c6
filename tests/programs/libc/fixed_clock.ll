; expect: returned 0
; value: %before = i64 946684800
; value: %after = i64 946688400
declare i64 @time(ptr)
declare i32 @sleep(i32)
define i32 @main() {
  %before = call i64 @time(ptr null)
  %left = call i32 @sleep(i32 3600)
  %after = call i64 @time(ptr null)
  ret i32 0
}

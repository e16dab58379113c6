; expect: unsupported
; report: @strlen
; report: --extra-module
declare i64 @strlen(double)
define i32 @main() {
  %length = call i64 @strlen(double 1.0)
  ret i32 0
}

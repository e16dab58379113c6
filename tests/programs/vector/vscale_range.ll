; options: {"vscale": 4}
; expect: unsupported
; report: run with --vscale=2
define i32 @scale() vscale_range(2,2) {
  %scale = call i32 @llvm.vscale.i32()
  ret i32 %scale
}
define i32 @main() vscale_range(16,0) {
  %scale = call i32 @scale()
  ret i32 %scale
}

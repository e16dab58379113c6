; The counter must not wrap.
; expect: returned

define void @main() {
  %start = call { i32, i1 } @llvm.test.start.loop.iterations.i32(i32 3)
  ; value: %start = { i32 3, T }
  %left = call i32 @llvm.loop.decrement.reg.i32(i32 3, i32 2)
  ; value: %left = i32 1
  %wrapped = call i32 @llvm.loop.decrement.reg.i32(i32 1, i32 2)
  ; value: %wrapped = poison
  ret void
}

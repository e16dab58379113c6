; A constrained intrinsic rounds as it states, or as the environment does.
; expect: returned

define void @main() {
  %default = call i32 @llvm.get.rounding()
  ; value: %default = i32 1
  %away = call float @llvm.experimental.constrained.sitofp.f32.i32(i32 16777217, metadata !"round.tonearestaway", metadata !"fpexcept.ignore")
  ; value: %away = float 0x4B800001
  %saved = call i32 @llvm.get.fpenv.i32()
  call void @llvm.set.rounding(i32 2)
  %up = call i32 @llvm.experimental.constrained.lrint.i32.f64(double 2.25, metadata !"round.dynamic", metadata !"fpexcept.ignore")
  ; value: %up = i32 3
  call void @llvm.set.fpenv.i32(i32 %saved)
  %restored = call i32 @llvm.get.rounding()
  ; value: %restored = i32 1
  call void @llvm.set.rounding(i32 0)
  call void @llvm.reset.fpmode()
  %reset = call i32 @llvm.get.rounding()
  ; value: %reset = i32 1
  %down = call half @llvm.fptrunc.round.f16.f32(float 2051.0, metadata !"round.downward")
  ; value: %down = half 2.050000e+03
  ret void
}

; expect: returned
define <2 x float> @same(<2 x float> returned %x) {
  %y = insertelement <2 x float> %x, float 0.0, i32 1
  ret <2 x float> %y
}
define void @main() {
  call <2 x float> @same(<2 x float> <float 0x7FF8000000000000, float 0.0>)
  ret void
}

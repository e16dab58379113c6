; A result may be flushed. With no free choice it is.
; options: {"deterministic": true}
; expect: returned

define float @halve(float %x) "denormal-fp-math"="preserve-sign,ieee" {
  %half = fmul float %x, 0.5
  ret float %half
}

define void @main() {
  %flushed = call float @halve(float f0x80800000)
  ; value: %flushed = float -0.000000e+00
  ret void
}

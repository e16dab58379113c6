; `fmax` passes over a NaN, and `fminimum` orders the zeros.
; expect: returned

define void @main() {
  %p = alloca <2 x float>
  store <2 x float> <float 1.0, float 2.0>, ptr %p
  %add = atomicrmw fadd ptr %p, <2 x float> splat (float 0.5) seq_cst
  %sub = atomicrmw fsub ptr %p, float 1.5 seq_cst
  ; value: %sub = float 1.500000e+00
  %max = atomicrmw fmax ptr %p, float +qnan seq_cst
  ; value: %max = float 0.000000e+00
  %least = atomicrmw fminimum ptr %p, float -0.0 seq_cst
  ; value: %least = float 0.000000e+00
  %last = load <2 x float>, ptr %p
  ; value: %last = { float -0.000000e+00, float 2.500000e+00 }
  ret void
}

; `ninf` looks at the operands too, and the report names the flag.
; expect: ub branch-on-poison
; report: ninf

define void @main() {
  %chosen = select nnan i1 true, float 1.0, float +qnan
  ; value: %chosen = float 1.000000e+00
  %lanes = fmul nnan <2 x float> <float 0.0, float 2.0>, splat (float +inf)
  ; value: %lanes = { poison, float +Inf }
  %quotient = fdiv ninf double 1.0, +inf
  %test = fcmp oeq double %quotient, 0.0
  br i1 %test, label %next, label %next
next:
  ret void
}

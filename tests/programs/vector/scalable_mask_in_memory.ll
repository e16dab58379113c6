; The bits of a scalable mask are packed, for all its lanes.
; options: {"vscale": 4}
; expect: returned

define void @main() {
  %p = alloca <vscale x 2 x i1>
  store i8 -127, ptr %p
  %mask = load <vscale x 2 x i1>, ptr %p
  ; value: %mask = { T, F, F, F, F, F, F, T }
  ret void
}

; The instructions that need no program of their own.
; expect: returned

define void @main() {
  %a = mul i8 7, 6
  ; value: %a = i8 42
  %b = udiv i8 %a, 5
  ; value: %b = i8 8
  %c = sdiv i8 -7, 2
  ; value: %c = i8 -3
  %d = urem i8 -1, 10
  ; value: %d = i8 5
  %e = srem i8 -7, 2
  ; value: %e = i8 -1
  %f = shl i8 %b, 4
  ; value: %f = i8 -128
  %g = lshr i8 %f, 7
  ; value: %g = i8 1
  %h = ashr i8 %f, 7
  ; value: %h = i8 -1
  %i = and i8 %a, 15
  ; value: %i = i8 10
  %j = or i8 %i, 5
  ; value: %j = i8 15
  %k = xor i8 %j, 9
  ; value: %k = i8 6
  %l = zext i8 %h to i16
  ; value: %l = i16 255
  %m = sext i8 %h to i16
  ; value: %m = i16 -1
  %n = trunc i16 %l to i4
  ; value: %n = i4 -1
  %o = uitofp i8 %h to float
  ; value: %o = float 2.550000e+02
  %p = sitofp i8 %c to float
  ; value: %p = float -3.000000e+00
  %q = frem float %o, 4.5
  ; value: %q = float 3.000000e+00
  %r = fptoui float %o to i8
  ; value: %r = i8 -1
  %s = fptosi float %p to i8
  ; value: %s = i8 -3
  %t = insertelement <2 x i8> zeroinitializer, i8 %a, i32 1
  %u = shufflevector <2 x i8> %t, <2 x i8> poison, <2 x i32> <i32 1, i32 2>
  ; value: %u = { i8 42, poison }
  %v = extractelement <2 x i8> %u, i32 0
  ; value: %v = i8 42
  %w = insertvalue { i8, i16 } poison, i16 %m, 1
  ; value: %w = { poison, i16 -1 }
  switch i8 %k, label %other [ i8 6, label %six ]
other:
  unreachable
six:
  ret void
}

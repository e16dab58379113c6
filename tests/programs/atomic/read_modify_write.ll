; Each operation returns what the one before it left.
; expect: returned

define void @main() {
  %p = alloca i8
  store i8 5, ptr %p
  %xchg = atomicrmw xchg ptr %p, i8 12 seq_cst
  ; value: %xchg = i8 5
  %add = atomicrmw add ptr %p, i8 3 monotonic
  ; value: %add = i8 12
  %sub = atomicrmw sub ptr %p, i8 1 acquire
  ; value: %sub = i8 15
  %and = atomicrmw and ptr %p, i8 7 release
  ; value: %and = i8 14
  %or = atomicrmw or ptr %p, i8 3 acq_rel
  ; value: %or = i8 6
  %xor = atomicrmw xor ptr %p, i8 2 seq_cst
  ; value: %xor = i8 7
  %nand = atomicrmw nand ptr %p, i8 6 seq_cst
  ; value: %nand = i8 5
  %umax = atomicrmw umax ptr %p, i8 9 seq_cst
  ; value: %umax = i8 -5
  %min = atomicrmw min ptr %p, i8 9 seq_cst
  ; value: %min = i8 -5
  %max = atomicrmw max ptr %p, i8 9 seq_cst
  ; value: %max = i8 -5
  %umin = atomicrmw umin ptr %p, i8 -1 seq_cst
  ; value: %umin = i8 9
  %inc = atomicrmw uinc_wrap ptr %p, i8 10 seq_cst
  ; value: %inc = i8 9
  %inc_wraps = atomicrmw uinc_wrap ptr %p, i8 10 seq_cst
  ; value: %inc_wraps = i8 10
  %dec_wraps = atomicrmw udec_wrap ptr %p, i8 20 seq_cst
  ; value: %dec_wraps = i8 0
  %dec = atomicrmw udec_wrap ptr %p, i8 20 seq_cst
  ; value: %dec = i8 20
  %cond_fails = atomicrmw usub_cond ptr %p, i8 20 seq_cst
  ; value: %cond_fails = i8 19
  %cond = atomicrmw usub_cond ptr %p, i8 9 seq_cst
  ; value: %cond = i8 19
  %sat = atomicrmw usub_sat ptr %p, i8 11 seq_cst
  ; value: %sat = i8 10
  fence seq_cst
  %last = load atomic i8, ptr %p seq_cst, align 1
  ; value: %last = i8 0
  ret void
}

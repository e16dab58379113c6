; An exchanged pointer keeps its provenance, and poison in the comparison reaches memory.
; expect: returned

define void @main() {
  %a = alloca i32
  %slot = alloca ptr
  store ptr null, ptr %slot
  %won = cmpxchg weak ptr %slot, ptr null, ptr %a seq_cst seq_cst
  %success = extractvalue { ptr, i1 } %won, 1
  ; value: %success = T
  %lost = cmpxchg ptr %slot, ptr null, ptr %slot seq_cst seq_cst
  %failure = extractvalue { ptr, i1 } %lost, 1
  ; value: %failure = F
  %old = extractvalue { ptr, i1 } %lost, 0
  store i32 7, ptr %old
  %unknown = cmpxchg ptr %a, i32 poison, i32 1 seq_cst seq_cst
  ; value: %unknown = { i32 7, poison }
  %after = load i32, ptr %a
  ; value: %after = poison
  ret void
}

; An exchange that is tried again with the value that it read succeeds.
; expect: returned

define void @main() {
  %p = alloca i64
  %first = cmpxchg ptr %p, i64 0, i64 1 seq_cst seq_cst
  %seen = extractvalue { i64, i1 } %first, 0
  %second = cmpxchg ptr %p, i64 %seen, i64 2 seq_cst seq_cst
  %success = extractvalue { i64, i1 } %second, 1
  ; value: %success = T
  ret void
}

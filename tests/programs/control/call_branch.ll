; Empty assembly falls through.
; expect: returned

define void @main() {
entry:
  callbr void asm "", "!i"() to label %next [label %other]
other:
  br label %next
next:
  %way = phi i32 [ 1, %entry ], [ 2, %other ]
  ; value: %way = i32 1
  ret void
}

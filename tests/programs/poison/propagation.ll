; expect: returned 0
; value: %masked = poison
; value: %unchosen = i8 1
; value: %chosen = poison
; value: %unsure = { poison, poison }
; value: %field = i8 2
; value: %merged = i8 3
; value: %stable = i8 0
; value: %quotient = poison
; value: %wide = { poison, i16 257 }
define i32 @main() {
entry:
  %masked = and i8 poison, 0
  %unchosen = select i1 true, i8 1, i8 poison
  %chosen = select i1 false, i8 1, i8 poison
  %unsure = select i1 poison, { i8, i8 } zeroinitializer, { i8, i8 } zeroinitializer
  %pair = insertvalue { i8, i8 } poison, i8 2, 1
  %field = extractvalue { i8, i8 } %pair, 1
  %frozen = freeze i8 poison
  %stable = sub i8 %frozen, %frozen
  %quotient = sdiv i8 poison, 2
  %wide = bitcast <4 x i8> <i8 1, i8 poison, i8 1, i8 1> to <2 x i16>
  br i1 true, label %join, label %other
other:
  br label %join
join:
  %merged = phi i8 [ 3, %entry ], [ poison, %other ]
  ret i32 0
}

; Each result of empty assembly is the input that is tied to it, wherever that stands.
; expect: returned 321
define i32 @main() {
  %one = call i32 asm "", "=r,r,0,~{memory}"(i32 7, i32 1)
  %pair = call { i32, i32 } asm "", "=r,=r,1,0"(i32 300, i32 20)
  %tens = extractvalue { i32, i32 } %pair, 0
  %hundreds = extractvalue { i32, i32 } %pair, 1
  %part = add i32 %one, %tens
  %sum = add i32 %part, %hundreds
  ret i32 %sum
}
; value: %tens = i32 20

; options: {"maxSteps": 1000}
; expect: limit
define void @main() {
entry:
  br label %loop
loop:
  br label %loop
}

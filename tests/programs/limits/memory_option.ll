; options: {"maxMem": 100}
; expect: limit
define void @main() {
  %a = alloca [60 x i8]
  %b = alloca [60 x i8]
  ret void
}

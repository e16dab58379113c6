; options: {"vscale": 1048576}
; expect: limit
define void @main() {
  %x = add <vscale x 16 x i8> zeroinitializer, zeroinitializer
  ret void
}

; options: {"strict": true}
; expect: returned
define i8 @next(i8 %x) nocreateundeforpoison {
  %y = add nsw i8 %x, 1
  ret i8 %y
}
define void @main() {
  call i8 @next(i8 poison)
  ret void
}

; expect: returned 0
; value: %add.nsw = poison
; value: %add.nuw = i8 -128
; value: %sub.nuw = poison
; value: %sub.nsw = i8 -1
; value: %mul.nsw = poison
; value: %mul.nuw = i8 -128
; value: %shl.nuw = poison
; value: %shl.nsw = i8 -2
; value: %trunc.nuw = i8 -1
; value: %trunc.nsw = poison
define i32 @main() {
  %add.nsw = add nsw i8 127, 1
  %add.nuw = add nuw i8 127, 1
  %sub.nuw = sub nuw i8 0, 1
  %sub.nsw = sub nsw i8 0, 1
  %mul.nsw = mul nsw i8 64, 2
  %mul.nuw = mul nuw i8 64, 2
  %shl.nuw = shl nuw i8 -1, 1
  %shl.nsw = shl nsw i8 -1, 1
  %trunc.nuw = trunc nuw i16 255 to i8
  %trunc.nsw = trunc nsw i16 255 to i8
  ret i32 0
}

; expect: returned 0
define i32 @main() {
  %frozen = freeze i1 undef
  br i1 %frozen, label %done, label %done
done:
  ret i32 0
}

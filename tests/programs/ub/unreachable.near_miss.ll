; expect: returned 0
define i32 @main() {
  br i1 false, label %never, label %done
never:
  unreachable
done:
  ret i32 0
}

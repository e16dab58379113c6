; expect: ub unreachable
define i32 @main() {
  br i1 true, label %never, label %done
never:
  unreachable
done:
  ret i32 0
}

; expect: returned 0
; The second call's object takes the storage of the first's, but not its provenance.
define ptr @visit(ptr %earlier, i1 %write) {
  %local = alloca i32
  br i1 %write, label %touch, label %done
touch:
  store i32 0, ptr %local
  br label %done
done:
  ret ptr %local
}
define i32 @main() {
  %first = call ptr @visit(ptr null, i1 false)
  %second = call ptr @visit(ptr %first, i1 true)
  ret i32 0
}

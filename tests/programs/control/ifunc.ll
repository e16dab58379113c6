; The resolver runs once, for direct and indirect calls alike.
; expect: returned
@resolved = global i32 0
@twice = ifunc i32 (i32), ptr @resolver
@holder = global ptr @twice

define i32 @double(i32 %x) {
  %y = add i32 %x, %x
  ret i32 %y
}

define ptr @resolver() {
  %count = atomicrmw add ptr @resolved, i32 1 monotonic
  ret ptr @double
}

define void @main() {
  %direct = call i32 @twice(i32 4)
  ; value: %direct = i32 8
  %callee = load ptr, ptr @holder
  %indirect = call i32 %callee(i32 5)
  ; value: %indirect = i32 10
  %times = load i32, ptr @resolved
  ; value: %times = i32 1
  ret void
}

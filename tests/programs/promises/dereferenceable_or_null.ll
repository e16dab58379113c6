; expect: ub dereferenceable-violation
@byte = global i8 0
@slot = global ptr @byte
define i32 @main() {
  %p = load ptr, ptr @slot, !dereferenceable_or_null !{i64 2}
  ret i32 0
}

; `ptrtoaddr` gives the address, but `inttoptr` cannot get the object back from it.
; expect: ub no-provenance

define void @main() {
  %object = alloca i32
  %address = ptrtoaddr ptr %object to i64
  %p = inttoptr i64 %address to ptr
  store i32 0, ptr %p
  ret void
}

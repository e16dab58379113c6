; Each space has its own width and null, and all are views of one memory.
; expect: returned
target datalayout = "e-p1:32:32-po2:64:64"
@cell = addrspace(1) global i32 3

define void @main() {
  %flat = addrspacecast ptr addrspace(1) @cell to ptr
  store i32 4, ptr %flat
  %p = alloca i32
  store ptr addrspace(1) @cell, ptr %p
  %again = load ptr addrspace(1), ptr %p
  %value = load i32, ptr addrspace(1) %again
  ; value: %value = i32 4
  %null = ptrtoint ptr addrspace(2) null to i64
  ; value: %null = i64 -1
  ret void
}

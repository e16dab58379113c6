; expect: unsupported
define i32 @main() {
  store i32 0, ptr addrspace(3) null
  ret i32 0
}

; Constructors run by ascending priority, and destructors by descending priority.
; expect: returned
; output: abmba
@llvm.global_ctors = appending global [2 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 200, ptr @b, ptr null }, { i32, ptr, ptr } { i32 100, ptr @a, ptr null }]
@llvm.global_dtors = appending global [2 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 200, ptr @b, ptr null }, { i32, ptr, ptr } { i32 100, ptr @a, ptr null }]

declare i32 @putchar(i32)

define void @a() {
  call i32 @putchar(i32 97)
  ret void
}

define void @b() {
  call i32 @putchar(i32 98)
  ret void
}

define void @main() {
  call i32 @putchar(i32 109)
  ret void
}

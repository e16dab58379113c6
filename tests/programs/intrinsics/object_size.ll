; The size is known where the object is in sight.
; expect: returned
@table = global [10 x i32] zeroinitializer
@holder = global ptr @table

define void @main() {
  %p = alloca [16 x i8]
  %q = getelementptr i8, ptr %p, i64 4
  %rest = call i64 @llvm.objectsize.i64.p0(ptr %q, i1 false, i1 true, i1 false)
  ; value: %rest = i64 12
  %global = call i32 @llvm.objectsize.i32.p0(ptr @table, i1 true, i1 true, i1 false)
  ; value: %global = i32 40
  %hidden = load ptr, ptr @holder
  %most = call i64 @llvm.objectsize.i64.p0(ptr %hidden, i1 false, i1 true, i1 false)
  ; value: %most = i64 -1
  %least = call i64 @llvm.objectsize.i64.p0(ptr %hidden, i1 true, i1 true, i1 false)
  ; value: %least = i64 0
  %null = call i64 @llvm.objectsize.i64.p0(ptr null, i1 false, i1 false, i1 false)
  ; value: %null = i64 0
  ret void
}

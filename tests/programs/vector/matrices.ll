; The rows of the matrix are (1 4), (2 5) and (3 6), and its columns lie four cells apart.
; expect: returned
@cells = global [7 x i8] c"\01\02\03\00\04\05\06"

define void @main() {
  %matrix = call <6 x i8> @llvm.matrix.column.major.load.v6i8.i64(ptr @cells, i64 4, i1 false, i32 3, i32 2)
  %transposed = call <6 x i8> @llvm.matrix.transpose.v6i8(<6 x i8> %matrix, i32 3, i32 2)
  ; value: %transposed = { i8 1, i8 4, i8 2, i8 5, i8 3, i8 6 }
  %product = call <4 x i8> @llvm.matrix.multiply.v4i8.v6i8.v6i8(<6 x i8> %transposed, <6 x i8> %matrix, i32 2, i32 3, i32 2)
  ; value: %product = { i8 14, i8 32, i8 32, i8 77 }
  call void @llvm.matrix.column.major.store.v4i8.i64(<4 x i8> %product, ptr @cells, i64 5, i1 false, i32 2, i32 2)
  %after = load [7 x i8], ptr @cells
  ; value: %after = { i8 14, i8 32, i8 3, i8 0, i8 4, i8 32, i8 77 }
  ret void
}

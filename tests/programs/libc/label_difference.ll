; GNU C jumps to `&&first + (&&second - &&first)`, which clang writes with `inbounds`.
; expect: returned 2
define i32 @main() {
  %from = ptrtoint ptr blockaddress(@main, %first) to i64
  %to = ptrtoint ptr blockaddress(@main, %second) to i64
  %distance = sub i64 %to, %from
  %target = getelementptr inbounds i8, ptr blockaddress(@main, %first), i64 %distance
  indirectbr ptr %target, [label %first, label %second]
first:
  ret i32 1
second:
  ret i32 2
}

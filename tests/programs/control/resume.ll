; A cleanup runs, and the exception goes on to the caller.
; expect: returned
@_ZTIi = external constant ptr

declare ptr @__cxa_allocate_exception(i64)
declare void @__cxa_throw(ptr, ptr, ptr)
declare i32 @__gxx_personality_v0(...)

define void @inner(ptr %cleaned) personality ptr @__gxx_personality_v0 {
  %thrown = call ptr @__cxa_allocate_exception(i64 4)
  invoke void @__cxa_throw(ptr %thrown, ptr @_ZTIi, ptr null) to label %never unwind label %pad
pad:
  %exception = landingpad { ptr, i32 } cleanup
  store i8 1, ptr %cleaned
  resume { ptr, i32 } %exception
never:
  unreachable
}

define i8 @outer() personality ptr @__gxx_personality_v0 {
  %cleaned = alloca i8
  invoke void @inner(ptr %cleaned) to label %never unwind label %pad
pad:
  %caught = landingpad { ptr, i32 } catch ptr null
  %flag = load i8, ptr %cleaned
  ret i8 %flag
never:
  unreachable
}

define void @main() {
  %result = call i8 @outer()
  ; value: %result = i8 1
  ret void
}

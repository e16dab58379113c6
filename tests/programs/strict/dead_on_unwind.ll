; expect: ub noundef-violation
; options: {"strict": true}
; report: dead_on_unwind on parameter %p of @build
@_ZTIi = external constant ptr
@g = global i32 0
declare ptr @__cxa_allocate_exception(i64)
declare void @__cxa_throw(ptr, ptr, ptr)
declare i32 @__gxx_personality_v0(...)
define void @build(ptr dead_on_unwind %p, i1 %fail) {
  store i32 1, ptr %p
  br i1 %fail, label %raise, label %done
raise:
  %exception = call ptr @__cxa_allocate_exception(i64 4)
  call void @__cxa_throw(ptr %exception, ptr @_ZTIi, ptr null)
  unreachable
done:
  ret void
}
define i32 @main() personality ptr @__gxx_personality_v0 {
  invoke void @build(ptr @g, i1 true) to label %done unwind label %caught
caught:
  %pad = landingpad { ptr, i32 } catch ptr null
  br label %done
done:
  %v = load i32, ptr @g, !noundef !{}
  ret i32 %v
}

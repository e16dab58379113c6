import type { CallPlan } from "../../../interpreter/call_plan.ts";
import type { Task, TRANSFERRED } from "../../../interpreter/host.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf, type LibraryFunction, task } from "../../library_function.ts";
import { Fields } from "../../fields.ts";
import { memberNames, Symbols } from "../symbols.ts";
import { EXCEPTION_FAMILY, Exceptions, type Transfer } from "./exceptions.ts";
import { raiseStandard } from "./standard_exceptions.ts";

const EXCEPTION_PTR = "NSt15__exception_ptr13exception_ptrE";
const END_OF_STACK = 5;

/** What a violated `throw(...)` does before C++17: the handler may throw something allowed. */
function* callUnexpected(libc: Libc, plan: CallPlan, token: Pointer): Transfer {
  const exceptions = libc.state(Exceptions);
  const first = exceptions.flightOf(token);
  const allowed = first.allowed ?? [];
  exceptions.beginCatch(first);
  exceptions.barriers.set(libc.context.top.id, function* (second): Transfer {
    yield* exceptions.endCatch();
    if (allowed.some((type) => exceptions.catches(second, type))) {
      return yield* exceptions.raise(second, plan);
    }
    const stands = ["_ZTISt13bad_exception", "_ZTISt9exception"]
      .map((name) => libc.state(Symbols).variable(name).address);
    if (!allowed.some(({ address }) => stands.includes(address))) {
      return yield* exceptions.fail(second);
    }
    exceptions.beginCatch(second);
    yield* exceptions.endCatch();
    return yield* raiseStandard(libc, plan, "bad_exception");
  });
  return yield* unexpected(exceptions);
}

function* unexpected(exceptions: Exceptions): Task<never> {
  const callee = exceptions.unexpectedHandler;
  if (callee.address !== 0) yield { callee, args: [] };
  return yield* exceptions.terminate();
}

function handlerFunctions(name: "terminate" | "unexpected"): FunctionTable {
  const current = (libc: Libc): Pointer => {
    const handler = libc.state(Exceptions)[`${name}Handler`];
    if (handler.address !== 0) return handler;
    return libc.state(Symbols).function("_ZN9__gnu_cxx27__verbose_terminate_handlerEv");
  };
  return {
    [`_ZSt${name.length + 4}get_${name}v`]: leaf("ptr()", (libc) => () => current(libc)),
    [`_ZSt${name.length + 4}set_${name}PFvvE`]: leaf("ptr(ptr)", (libc) => (handler) => {
      const before = current(libc);
      libc.state(Exceptions)[`${name}Handler`] = handler;
      return before;
    }),
  };
}

/** Points an `exception_ptr` that holds nothing at an exception, or at null. */
function hold(libc: Libc, self: Pointer, object: Pointer): void {
  if (object.address !== 0) libc.state(Exceptions).find(object).holders++;
  libc.state(Fields).setPointer(self, 0, object);
}

function* letGo(libc: Libc, object: Pointer): Task<void> {
  const exceptions = libc.state(Exceptions);
  if (object.address !== 0) yield* exceptions.release(exceptions.find(object));
}

function pointerFunctions(): FunctionTable {
  const held = (libc: Libc, self: Pointer): Pointer => libc.state(Fields).pointer(self);
  const members = (names: string): string => memberNames(EXCEPTION_PTR, names);
  return {
    "_ZSt17current_exceptionv": leaf("void(ptr)", (libc) => (result) => {
      const thrown = libc.state(Exceptions).caught.at(-1);
      hold(libc, result, thrown?.type.address ? thrown.object : NULL);
    }),
    "_ZSt17rethrow_exceptionNSt15__exception_ptr13exception_ptrE": task(
      "void(ptr)",
      (libc, plan) => (self) => {
        const exceptions = libc.state(Exceptions);
        return exceptions.raise(exceptions.launch(exceptions.find(held(libc, self))), plan);
      },
    ),
    [members("C*Ev")]: leaf("void(ptr)", (libc) => (self) => hold(libc, self, NULL)),
    [members("C*EPv")]: leaf("void(ptr, ptr)", (libc) => (self, to) => hold(libc, self, to)),
    [members("C*ERKS0_")]: leaf(
      "void(ptr, ptr)",
      (libc) => (self, other) => hold(libc, self, held(libc, other)),
    ),
    [members("9_M_addrefEv")]: leaf("void(ptr)", (libc) => (self) => {
      const object = held(libc, self);
      if (object.address !== 0) libc.state(Exceptions).find(object).holders++;
    }),
    [members("10_M_releaseEv D*Ev")]: task(
      "void(ptr)",
      (libc) => (self) => letGo(libc, held(libc, self)),
    ),
    [members("K20__cxa_exception_typeEv")]: leaf(
      "ptr(ptr)",
      (libc) => (self) => libc.state(Exceptions).find(held(libc, self)).type,
    ),
  };
}

function count(result: (flights: number) => number): LibraryFunction {
  return leaf("int()", (libc) => () => {
    const { flights } = libc.state(Exceptions);
    return result(flights.filter(({ thrown }) => thrown.type.address !== 0).length);
  });
}

/** Throwing and catching, by the Itanium ABI. */
export function exceptionFunctions(): FunctionTable {
  return {
    "__cxa_allocate_exception": leaf(
      "ptr(size)",
      (libc, plan) => (size) => libc.state(Exceptions).allocate(plan, size),
    ),
    "__cxa_free_exception": leaf(
      "void(ptr)",
      ({ heap }) => (object) => heap.free(object, EXCEPTION_FAMILY),
    ),
    "__cxa_init_primary_exception": leaf(
      "ptr(ptr, ptr, ptr)",
      (libc) => (object, type, destructor) =>
        libc.state(Exceptions).register(object, type, destructor).object,
    ),
    "__cxa_throw": task("void(ptr, ptr, ptr)", (libc, plan) => (object, type, destructor) => {
      const exceptions = libc.state(Exceptions);
      // Both must be what they claim, as the library is about to read them.
      libc.heap.block(object, EXCEPTION_FAMILY);
      libc.state(Fields).pointer(type);
      const thrown = exceptions.register(object, type, destructor);
      return exceptions.raise(exceptions.launch(thrown), plan);
    }),
    "__cxa_rethrow": task("void()", (libc, plan) => () => {
      const exceptions = libc.state(Exceptions);
      const thrown = exceptions.caught.at(-1);
      return thrown ? exceptions.raise(exceptions.launch(thrown), plan) : exceptions.terminate();
    }),
    "__cxa_get_exception_ptr": leaf(
      "ptr(ptr)",
      (libc) => (token) => libc.state(Exceptions).flightOf(token).adjusted,
    ),
    "__cxa_begin_catch": leaf("ptr(ptr)", (libc) => {
      const exceptions = libc.state(Exceptions);
      return (token) => exceptions.beginCatch(exceptions.flightOf(token));
    }),
    "__cxa_end_catch": task("void()", (libc) => () => libc.state(Exceptions).endCatch()),
    "__cxa_current_exception_type": leaf(
      "ptr()",
      (libc) => () => libc.state(Exceptions).caught.at(-1)?.type ?? NULL,
    ),
    "__cxa_call_unexpected": task(
      "void(ptr)",
      (libc, plan) => (token) => callUnexpected(libc, plan, token),
    ),
    "__cxa_call_terminate": task("void(ptr)", (libc) => (token) => {
      const exceptions = libc.state(Exceptions);
      return exceptions.fail(exceptions.flightOf(token));
    }),
    "_ZSt9terminatev": task("void()", (libc) => () => libc.state(Exceptions).terminate()),
    "_ZN9__gnu_cxx27__verbose_terminate_handlerEv": task(
      "void()",
      (libc) => () => libc.state(Exceptions).describeAndAbort(),
    ),
    "_ZSt10unexpectedv": task("void()", (libc) => () => unexpected(libc.state(Exceptions))),
    ...handlerFunctions("terminate"),
    ...handlerFunctions("unexpected"),
    "_ZSt18uncaught_exceptionv": count((flights) => Math.min(flights, 1)),
    "_ZSt19uncaught_exceptionsv": count((flights) => flights),
    ...pointerFunctions(),
    "_Unwind_RaiseException": task(
      "int(ptr)",
      (libc, plan) =>
        function* (object: Pointer): Task<number | typeof TRANSFERRED> {
          const exceptions = libc.state(Exceptions);
          const flight = exceptions.launch(exceptions.register(object, NULL, NULL));
          if (exceptions.hasHandler(flight)) return yield* exceptions.raise(flight, plan);
          exceptions.drop(object);
          return END_OF_STACK;
        },
    ),
    "_Unwind_DeleteException": task(
      "void(ptr)",
      (libc) => (object) => libc.state(Exceptions).deleteForeign(object),
    ),
    "_Unwind_Resume": task("void(ptr)", (libc) => (token) => libc.state(Exceptions).resume(token)),
  };
}

import type { Task } from "../../interpreter/host.ts";
import {
  constant,
  type FunctionTable,
  leaf,
  task,
  type VariableTable,
} from "../library_function.ts";
import { deadlock } from "../posix/threads.ts";
import { Clock, startOf } from "../time/clock.ts";
import { Fields } from "../fields.ts";
import { classMembers, Symbols } from "./symbols.ts";

const ONCE_CALL = "_ZSt11__once_call";

/** The library's parts of `<chrono>`, `<random>` and `<mutex>`. */
export function serviceFunctions(): FunctionTable {
  const now = (clock: number): FunctionTable[string] =>
    leaf("long()", (libc) => () => {
      return (BigInt(startOf(clock)) * 1_000_000n + BigInt(libc.state(Clock).read())) * 1000n;
    });
  return {
    "_ZNSt6chrono3_V212system_clock3nowEv": now(0),
    "_ZNSt6chrono3_V212steady_clock3nowEv": now(1),
    ...classMembers("St13random_device", {
      "7_M_initERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE 7_M_finiEv": leaf(
        "void(ptr, ...)",
        () => () => {},
      ),
      "9_M_getvalEv": leaf("int(ptr)", ({ context }) => () => context.random.word()),
    }),
    ...classMembers("St18condition_variable", {
      "C*Ev D*Ev 10notify_oneEv 10notify_allEv": leaf("void(ptr)", () => () => {}),
      "4waitERSt11unique_lockISt5mutexE": leaf(
        "void(ptr, ptr)",
        () => () => deadlock("a condition"),
      ),
    }),
    "_ZNSt6thread20hardware_concurrencyEv": constant("int()", 1),
    "__once_proxy": task("void()", (libc) =>
      function* (): Task<void> {
        const callee = libc.state(Fields).pointer(libc.state(Symbols).variable(ONCE_CALL));
        yield { callee, args: [] };
      }),
  };
}

/** Where `std::call_once` leaves what is to be called. */
export function serviceVariables(): VariableTable {
  return { [`${ONCE_CALL} _ZSt15__once_callable`]: (libc) => ({ size: libc.size.bits / 8 }) };
}

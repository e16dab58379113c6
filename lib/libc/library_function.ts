import type { CallPlan } from "../interpreter/call_plan.ts";
import type { HostVariable, Task, TRANSFERRED } from "../interpreter/host.ts";
import type { Shortcut } from "../interpreter/shortcut.ts";
import type { Libc } from "./libc.ts";
import type { ParametersOf, ResultOf, Signature } from "./signature.ts";

/** An entry of the table of functions. Make one with {@link leaf} or {@link task}. */
export interface LibraryFunction {
  readonly kind: "leaf" | "task";
  readonly signature: Signature;
  /** Runs once for each call site, at its first call, and gives what runs at every call. */
  readonly prepare: (libc: Libc, plan: CallPlan) => (...args: never) => unknown;
  /** Of a leaf: its common case at a call site, if compiled code can do that by itself. */
  readonly shortcut?: (libc: Libc, plan: CallPlan) => Shortcut | undefined;
  /** Of a task: whether it is `setjmp`, which compiled code can also do by itself. */
  readonly setsJump?: boolean;
}

/** Functions by name. A key may list several names of one function, with spaces between. */
export type FunctionTable = Readonly<Record<string, LibraryFunction>>;

/** Variables by name, keyed as in a {@link FunctionTable}. */
export type VariableTable = Readonly<Record<string, (libc: Libc) => HostVariable>>;

/** A function that looks at no frame and calls nothing back. Compiled code calls it directly. */
export function leaf<S extends Signature>(
  signature: S,
  prepare: (libc: Libc, plan: CallPlan) => (...args: ParametersOf<S>) => ResultOf<S>,
  shortcut?: LibraryFunction["shortcut"],
): LibraryFunction {
  return { kind: "leaf", signature, prepare, shortcut };
}

/** A function that calls back into the program, or that reads or changes the stack. */
export function task<S extends Signature>(
  signature: S,
  prepare: (
    libc: Libc,
    plan: CallPlan,
  ) => (...args: ParametersOf<S>) => Task<ResultOf<S> | typeof TRANSFERRED>,
): LibraryFunction {
  return { kind: "task", signature, prepare };
}

/** A function that does nothing here, and gives an `int`. */
export function constant(signature: Signature & `int${string}`, result: number): LibraryFunction {
  return { kind: "leaf", signature, prepare: () => () => result };
}

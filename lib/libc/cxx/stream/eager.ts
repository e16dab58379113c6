import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { type Callback, Detour, type HostResult, type Task } from "../../../interpreter/host.ts";
import { makeInteger } from "../../../value/integer.ts";
import type { Value } from "../../../value/value.ts";
import type { LibraryFunction } from "../../library_function.ts";
import type { ParametersOf, Signature } from "../../signature.ts";
import { Io } from "./io.ts";

function* finish(plan: CallPlan, task: Task<Value | void>, first: Callback): Task<HostResult> {
  let step: IteratorResult<Callback, Value | void>;
  try {
    step = task.next(yield first);
    while (!step.done) step = task.next(yield step.value);
  } catch (error) {
    // The stream throws an exception, as if this were still a leaf.
    if (error instanceof Detour) return yield* error.task;
    throw error;
  }
  const { result } = plan.type;
  if (result.kind === "void" || step.value === undefined) return undefined;
  return result.kind === "integer" && typeof step.value !== "object"
    ? makeInteger(result.bits, step.value)
    : step.value;
}

/**
 * A function of the streams. It is a leaf until it calls the program, which it does only for the
 * program's own stream buffers, manipulators and operator `new`.
 */
export function eager<S extends Signature>(
  signature: S,
  run: (io: Io, ...args: ParametersOf<S>) => Task<Value | void>,
): LibraryFunction {
  return direct(signature, (io, ...args) => {
    const task = run(io, ...args);
    const step = task.next();
    if (step.done) return step.value;
    throw new Detour(io.plan, finish(io.plan, task, step.value));
  });
}

/** A function of the streams that never calls the program. */
export function direct<S extends Signature>(
  signature: S,
  run: (io: Io, ...args: ParametersOf<S>) => Value | void,
): LibraryFunction {
  return {
    kind: "leaf",
    signature,
    prepare(libc, plan): (...args: ParametersOf<S>) => Value | void {
      const io = new Io(libc, plan);
      return (...args) => run(io, ...args);
    },
  };
}

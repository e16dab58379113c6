import type { CallPlan } from "../interpreter/call_plan.ts";
import { type HostFunction, type HostResult, type Task, TRANSFERRED } from "../interpreter/host.ts";
import { VaLists } from "../interpreter/variadic/va_list.ts";
import type { FunctionType, Type } from "../ir/types.ts";
import { undefinedBehavior } from "../value/halt.ts";
import { makeInteger } from "../value/integer.ts";
import { Poison, type Value } from "../value/value.ts";
import { PassedArguments } from "./arguments.ts";
import type { Libc } from "./libc.ts";
import type { LibraryFunction } from "./library_function.ts";
import { ListedArguments } from "./listed_arguments.ts";
import { fitsPrototype, type Kind, parseSignature, type Prototype } from "./signature.ts";

type Call<Result> = (args: Value[]) => Result;

/** Making a bigint costs more than a short `strlen` does. */
const smallBigints: bigint[] = [];

function argument(plan: CallPlan, kind: Kind, args: Value[], at: number): unknown {
  const value = args[at];
  if (kind === "va_list") return new ListedArguments(new VaLists(plan.context), value);
  if (typeof value === "number") {
    return kind === "size" ? value >>> 0 : kind === "long" ? BigInt(value) : value;
  }
  if (typeof value === "bigint") {
    if (kind === "size") return Number(value < 0n ? BigInt.asUintN(64, value) : value);
    return kind === "int" ? Number(BigInt.asIntN(32, value)) : value;
  }
  if (value instanceof Poison && kind !== "any") {
    const message = `Argument ${at + 1} of ${
      plan.context.printer.globalName(plan.callee)
    } is poison.`;
    undefinedBehavior("poison-argument", message, { poison: value });
  }
  return value;
}

/** Calls an implementation with its arguments converted. Short lists are spelt out for speed. */
function caller<Result>(
  libc: Libc,
  entry: LibraryFunction,
  { parameters, variadic }: Prototype,
  plan: CallPlan,
): Call<Result> {
  // The conversions below give what the signature promises, and `leaf` and `task` check the result.
  const run = entry.prepare(libc, plan) as (...args: unknown[]) => Result;
  const [a, b, c] = parameters;
  const count = parameters.length;
  if (variadic || count === 0 || count > 3) {
    return (args) => {
      const values: unknown[] = [];
      for (let at = 0; at < count; at++) values.push(argument(plan, parameters[at], args, at));
      if (variadic) values.push(new PassedArguments(plan, args, count));
      return run(...values);
    };
  }
  if (count === 1) return (args) => run(argument(plan, a, args, 0));
  if (count === 2) return (args) => run(argument(plan, a, args, 0), argument(plan, b, args, 1));
  return (args) =>
    run(argument(plan, a, args, 0), argument(plan, b, args, 1), argument(plan, c, args, 2));
}

function result(plan: CallPlan, type: Type, value: Value | undefined): Value | undefined {
  if (type.kind === "void") return undefined;
  if (value === undefined) {
    return plan.context.shapes.poison(type, new Poison(plan.operation, "the function is void"));
  }
  if (type.kind !== "integer" || typeof value === "object") return value;
  if (type.bits === 64 && typeof value === "number" && value >= 0 && value < 1024) {
    while (smallBigints.length <= value) smallBigints.push(BigInt(smallBigints.length));
    return smallBigints[value];
  }
  return makeInteger(type.bits, value);
}

/** An entry as the interpreter calls it, or undefined if calls of this type cannot go to it. */
export function bind(
  libc: Libc,
  entry: LibraryFunction,
  type: FunctionType,
): HostFunction | undefined {
  const prototype = parseSignature(entry.signature);
  if (!fitsPrototype(prototype, type)) return undefined;
  if (entry.kind === "leaf") {
    let call: Call<Value | undefined> | undefined;
    return {
      kind: "leaf",
      call: (args, plan) =>
        result(plan, type.result, (call ??= caller(libc, entry, prototype, plan))(args)),
      shortcut: (plan) => entry.shortcut?.(libc, plan),
    };
  }
  let start: Call<Task<HostResult>> | undefined;
  return {
    kind: "task",
    setsJump: entry.setsJump,
    *call(args: Value[], plan: CallPlan): Task<HostResult> {
      start ??= caller(libc, entry, prototype, plan);
      const value = yield* start(args);
      return value === TRANSFERRED ? value : result(plan, type.result, value);
    },
  };
}

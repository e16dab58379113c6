import { encodeText, fromByteString } from "../ir/byte_string.ts";
import type { IrFunction } from "../ir/module.ts";
import { I32, PTR, type Type } from "../ir/types.ts";
import { definedPointer } from "../memory/memory.ts";
import { canonicalValue } from "../value/canonical_value.ts";
import { Halt, limitReached } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import { evaluateConstant } from "./constants.ts";
import type { Context } from "./context.ts";
import type { Task } from "./host.ts";

/** Whether an entry function has C's parameters: `argc`, `argv` and perhaps `envp`. */
export function takesArguments({ valueType: { parameters } }: IrFunction): boolean {
  const [count, ...vectors] = parameters;
  return count === I32 && [1, 2].includes(vectors.length) && vectors.every((type) => type === PTR);
}

/** A new, zeroed object that belongs to the host or the C library, and is never freed. */
export function hostObject(context: Context, name: string, size: number, align = 8): Pointer {
  const { memory, shapes } = context;
  const pointerBits = shapes.layout.pointer(0).bits;
  const allocator = memory.objects.allocator({ kind: "host", name }, { pointerBits });
  return memory.objects.allocate(allocator, size, align, true) ??
    limitReached(`Insufficient memory for ${name}.`);
}

/** An array of pointers to strings, ended by null, like `argv`. */
export function stringVector(context: Context, name: string, strings: readonly string[]): Pointer {
  const { memory: { objects, contents, typed }, shapes } = context;
  const stride = shapes.allocSize(PTR);
  const vector = hostObject(context, name, (strings.length + 1) * stride);
  strings.forEach((text, at) => {
    const bytes = fromByteString(encodeText(text));
    const string = hostObject(context, `${name}[${at}]`, bytes.length + 1);
    contents.set(objects.storage(string.slot), bytes);
    typed.write(PTR, objects.storage(vector.slot) + at * stride, string);
  });
  return vector;
}

/** Calls the functions of `llvm.global_ctors` or `llvm.global_dtors`, in their order. */
export function* runList(context: Context, list: "ctors" | "dtors"): Task<void> {
  const variable = context.module.symbols.get(`llvm.global_${list}`);
  if (variable?.kind !== "variable" || variable.initializer?.kind !== "aggregate") return;
  const entries = variable.initializer.elements.flatMap((entry) => {
    if (entry.kind !== "aggregate") return [];
    const [priority, callee] = entry.elements;
    if (priority.kind !== "integer" || callee === undefined || callee.kind === "null") return [];
    return [{ priority: Number(BigInt.asUintN(32, priority.value)), callee }];
  }).sort((a, b) => a.priority - b.priority);
  if (list === "dtors") entries.reverse();
  for (const { callee } of entries) {
    yield { callee: definedPointer(evaluateConstant(context, callee), "Call through"), args: [] };
  }
}

/** What a normal exit does: `atexit` handlers, then destructors, then the streams are flushed. */
export function* shutDown(context: Context): Task<void> {
  const { runtime } = context;
  if (runtime?.beforeExit !== undefined) yield* runtime.beforeExit();
  if (context.stage !== "destroyed") {
    context.stage = "destroyed";
    yield* runList(context, "dtors");
  }
  runtime?.afterExit?.();
}

/** The arguments of a program's entry function; none if it does not take C's. */
export function mainArguments(
  context: Context,
  entry: IrFunction,
  argv: readonly string[],
): Value[] {
  if (!takesArguments(entry)) return [];
  const args = [argv.length, stringVector(context, "argv", argv)];
  if (entry.valueType.parameters.length === 2) return args;
  return [...args, stringVector(context, "envp", context.runtime?.environment ?? [])];
}

/** The arguments that a user of the library gives a function. Ends the run if they do not fit. */
export function givenArguments(
  { shapes, printer }: Context,
  entry: IrFunction,
  args: readonly Value[],
): Value[] {
  const { parameters } = entry.valueType;
  return args.map((given, at) => {
    const type: Type | undefined = parameters[at];
    const value = type && canonicalValue(shapes, type, given);
    if (value !== undefined) return value;
    const fault = type ? `is no value of type ${printer.type(type)}` : "has no parameter";
    const message = `Argument ${at + 1} of ${printer.globalName(entry)} ${fault}.`;
    throw new Halt({ reason: "error", message });
  });
}

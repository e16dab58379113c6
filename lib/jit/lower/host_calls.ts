import type { CallPlan } from "../../interpreter/call_plan.ts";
import { isInert } from "../../interpreter/intrinsics/table.ts";
import { intrinsicBaseName } from "../../ir/intrinsics.ts";
import { valueLanes } from "../compile/constants.ts";
import type { Emitter } from "../compile/emitter.ts";
import { isZero } from "../wasm/integer_operators.ts";
import { guardArguments, guardNonNull, guardResult } from "./constraints.ts";
import { floatLowerings } from "./float.ts";
import { integerLowerings, type LowerIntrinsic } from "./integer_intrinsics.ts";
import type { Lower } from "./lanewise.ts";
import { memoryLowerings } from "./memory_intrinsics.ts";
import { guardAlignment } from "./objects.ts";
import { lowerShortcut } from "./shortcuts.ts";

/** `llvm.assume`, with the bundles that front ends emit most. */
const assume: LowerIntrinsic = (emit, { operation }) => {
  const { bundles = [], operands = [] } = operation?.instruction ?? {};
  const aligns = bundles.map(({ tag, start, end }) => {
    const [{ type }, align] = operands.slice(start, end).concat(operands[0]);
    if (type.kind !== "pointer" || !emit.bridge.representation.isOpen(type)) return NaN;
    if (tag === "nonnull") return 0;
    return tag === "align" && end === start + 2 && align.kind === "integer"
      ? Number(align.value)
      : NaN;
  });
  if (aligns.some((align) => align !== 0 && !Number.isInteger(Math.log2(align)))) return undefined;
  return (args) => {
    emit.guardDefined(args.flat());
    emit.guard(isZero(args[0][0].parts[0]));
    bundles.forEach(({ start, tag }, at) => {
      if (tag === "nonnull") guardNonNull(emit, args[start][0]);
      else guardAlignment(emit, args[start][0], aligns[at] || 2 ** 32);
    });
    return [];
  };
};

const identity: LowerIntrinsic = () => ([value]) => value;

let table: Map<string, LowerIntrinsic> | undefined;

function lowerIntrinsic(emit: Emitter, plan: CallPlan, name: string): Lower | undefined {
  if (isInert(name)) return () => [];
  const { representation } = emit.bridge;
  if (![plan.type.result, ...plan.argumentTypes].every((type) => representation.isOpen(type))) {
    return;
  }
  table ??= new Map([
    ["assume", assume],
    ["expect", identity],
    ["expect.with.probability", identity],
    ["threadlocal.address", identity],
    ...integerLowerings(),
    ...floatLowerings(),
    ...memoryLowerings(),
  ]);
  return table.get(name)?.(emit, plan);
}

function lowerConstantCall(emit: Emitter, plan: CallPlan): Lower | undefined {
  const { host, operation, argumentTypes, type } = plan;
  if (host?.kind !== "leaf" || !operation?.reached || argumentTypes.length > 0) return undefined;
  const value = host.call([], plan);
  return value === undefined ? undefined : () => valueLanes(emit, type.result, value);
}

/** The common case of a call to an intrinsic or a library function, if it is compiled. */
export function lowerHostCall(emit: Emitter, plan: CallPlan): Lower | undefined {
  const name = intrinsicBaseName(plan.callee.name);
  const shortcut = plan.host?.kind === "leaf" ? plan.host.shortcut?.(plan) : undefined;
  let lower: Lower | undefined;
  if (name !== undefined) lower = lowerIntrinsic(emit, plan, name);
  else if (shortcut?.kind === "intrinsic") lower = lowerIntrinsic(emit, plan, shortcut.name);
  else if (shortcut?.kind === "constant") lower = lowerConstantCall(emit, plan);
  else if (shortcut !== undefined) lower = lowerShortcut(emit, plan, shortcut);
  if (lower === undefined || plan.noReturn) return undefined;
  return (args) => {
    guardArguments(emit, plan, args);
    const result = lower(args);
    // What has an effect is compiled only where it is sure to keep the promises about its result.
    if (!emit.spent) guardResult(emit, plan, result);
    return result;
  };
}

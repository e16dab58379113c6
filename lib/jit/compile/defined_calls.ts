import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Code, Operation } from "../../interpreter/code.ts";
import { copyAllocator } from "../../interpreter/stack.ts";
import type { CallInstruction } from "../../ir/instructions.ts";
import { type Integer, makeInteger } from "../../value/integer.ts";
import { inlineCost } from "../analysis/inline_cost.ts";
import { access } from "../lower/objects.ts";
import { guardArguments, guardResult } from "../lower/constraints.ts";
import { copyBytes } from "../lower/memory_intrinsics.ts";
import type { Callee, Profile } from "../profile.ts";
import { AREA } from "../runtime/layout.ts";
import { REASONS } from "../runtime/reasons.ts";
import { constant, load, W32 } from "../wasm/expression.ts";
import { add, isZero, less, sub, wrap } from "../wasm/integer_operators.ts";
import { Activation } from "./activation.ts";
import type { Emitter } from "./emitter.ts";
import { Join } from "./join.ts";
import { flatten, type Lane, type Lanes } from "./lane.ts";
import { wasmSignature } from "./signature.ts";
import {
  isQuick,
  prologueRequests,
  StackObjects,
  stackPointer,
  type StackRequest,
  storageOf,
} from "./stack_objects.ts";

const INLINING = {
  depth: 5,
  /** No more is inlined into a unit of so many instructions, nor a callee of so many looked at. */
  unitSize: 3000,
  calleeSize: 1000,
} as const;

function copyRequests(plan: CallPlan, code: Code): StackRequest[] {
  return plan.copies.map((copy) => ({ ...copy, allocator: copyAllocator(code, copy) }));
}

/** Whether compiled code can begin a function's frame. */
export function canBegin(code: Code): boolean {
  return prologueRequests(code).every(isQuick);
}

/** Whether compiled code can make a call to a defined function. */
export function canCallDefined({ profile }: Activation, plan: CallPlan, code: Code): boolean {
  return !code.function.valueType.variadic && canBegin(code) &&
    copyRequests(plan, code).every(isQuick) &&
    !profile.profiles.of(code).unit(code.entry).impossible;
}

function isWorthInlining(
  caller: Activation,
  callee: Profile,
  plan: CallPlan,
  args: Lanes[],
): boolean {
  const { emit, depth } = caller;
  if (depth >= INLINING.depth || emit.size > INLINING.unitSize) return false;
  if (callee.code.body.slotCount > INLINING.calleeSize) return false;
  for (let outer: Activation | undefined = caller; outer !== undefined; outer = outer.caller) {
    if (outer.profile === callee) return false;
  }
  const constants = args.map(([first], at): Integer | undefined => {
    const type = plan.argumentTypes[at];
    if (type.kind !== "integer" || type.bits > 64 || !first.tag.isZero) return undefined;
    return first.parts[0].isConstant ? makeInteger(type.bits, first.parts[0].value) : undefined;
  });
  const { inlineThreshold } = emit.options;
  return inlineCost(callee.outline, constants, inlineThreshold) <= inlineThreshold;
}

/** Makes the copies for the `byval` parameters, and puts them in the place of the arguments. */
function copyArguments(emit: Emitter, plan: CallPlan, code: Code, args: Lanes[]): StackObjects {
  const objects = new StackObjects(emit, copyRequests(plan, code), () => true);
  // Until an object is made in a free slot, nothing can see what is written to its storage.
  const storages = plan.copies.map(({ index, size, sourceAlign }, at) => {
    const storage = storageOf(emit, objects.slots[at] ?? constant(W32, 0));
    if (size > 0) {
      copyBytes(emit, storage, access(emit, args[index][0], size, sourceAlign, false), size);
    }
    return storage;
  });
  objects.make(() => false).pointers.forEach((parts, at) => {
    args[plan.copies[at].index] = [stackPointer(objects.requests[at], parts, storages[at], true)];
  });
  return objects;
}

function inline(caller: Activation, profile: Profile, args: readonly Lanes[]): Lanes | undefined {
  const { emit } = caller;
  const { code, failure } = emit;
  const poison = profile.poisonFlow();
  const result = profile.resultCodec(poison);
  const returns = profile.code.body.blocks.filter((it) => it.instructions.at(-1)?.opcode === "ret");
  const home = result === undefined ? [] : emit.home(result);
  const join = new Join(emit, returns.length > 1 ? [home] : undefined);
  const done = code.open();
  emit.inlined++;
  emit.depth = Math.max(emit.depth, caller.depth + 1);
  new Activation(emit, profile, poison, caller, {
    tagged: join.homes === undefined || result?.tagged === true,
    deliver: (value) => join.arrive(done, [value]),
  }).compileFromEntry(args);
  code.br(failure);
  code.close(done);
  join.enter();
  return join.values?.[0];
}

/** A lane of an inlined call's result. Of what lasted in the call, only globals are sure to stay. */
function outliving(lane: Lane): Lane {
  const { position } = lane;
  if (position === undefined || position.object.base.isConstant) return lane;
  return { ...lane, position: { ...position, object: { ...position.object, lasting: false } } };
}

function callCompiled({ emit, depth }: Activation, callee: Callee, args: readonly Lanes[]): Lanes {
  const { code, state, unit } = emit;
  const signature = wasmSignature(emit.bridge.representation, callee);
  const recursive = callee.profile === unit.profile && unit.pc === unit.profile.code.entry;
  const passed = callee.parameters.flatMap((codec, at) => codec ? flatten(args[at], codec) : []);
  emit.depth = Math.max(emit.depth, depth + 1);
  emit.payFuel();
  const [after, ...results] = code.call(
    recursive ? ~0 : { entry: callee.index, signature },
    [add(state, emit.callCost(depth)), ...passed],
    signature.results,
  );
  code.assign([state], [sub(after, emit.callCost(depth))]);
  emit.guard(less(wrap(after), 0));
  emit.live = new Map();
  let at = 0;
  return callee.result === undefined ? [] : emit.lanes(callee.result, () => results[at++]);
}

/** A call to a defined function, inlined or not. Gives its result, unless it cannot return. */
export function compileDefinedCall(
  activation: Activation,
  operation: Operation<CallInstruction>,
  plan: CallPlan,
  target: Code,
  mayInline: boolean,
): Lanes | undefined {
  const { emit, segments } = activation;
  if (activation.isColdCall(operation)) return void segments.exit(operation, REASONS.cold);
  const args = activation.operands(operation, operation.instruction.argumentCount)?.();
  if (args === undefined) return void segments.exit(operation, REASONS.constant);
  guardArguments(emit, plan, args);
  const profile = activation.profile.profiles.of(target);
  const callee = mayInline && isWorthInlining(activation, profile, plan, args)
    ? undefined
    : profile.callee;
  callee?.parameters.forEach((codec, at) => codec?.tagged === false && emit.guardDefined(args[at]));
  if (callee !== undefined && !callee.ready) {
    const prepare = (): unknown => emit.attempt("prepare", constant(W32, callee.index));
    emit.when(isZero(load(W32, AREA.ready + callee.index, 0, 1)), prepare, true);
  }
  const objects = plan.copies.length > 0 ? copyArguments(emit, plan, target, args) : undefined;
  if (!emit.code.reachable) return undefined;

  emit.owed++;
  const promised = plan.returned >= 0 ? args[plan.returned] : undefined;
  const copies = plan.copies.map(({ index }) => args[index]);
  segments.begin(operation, { stage: "calling", plan, promised, copies });
  const result = callee
    ? callCompiled(activation, callee, args)
    : inline(activation, profile, args)?.map(outliving);
  segments.end();
  if (result === undefined) return undefined;
  objects?.release();
  segments.begin(operation, { stage: "returned", plan, promised, result });
  if (callee !== undefined) emit.guardFuel();
  guardResult(emit, plan, result, promised);
  return result;
}

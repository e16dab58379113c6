import { parameterAttributes } from "../../ir/attributes.ts";
import { integerOperands, type Metadata } from "../../ir/metadata.ts";
import { PTR, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fromBoolean, signed, TRUE, unsigned } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { advance, relativeTarget } from "./addresses.ts";
import type { Intrinsic, IntrinsicTable } from "./intrinsic.ts";

function sameIdentifier(a: Metadata | undefined, b: Metadata): boolean {
  return a === b || a?.kind === "string" && b?.kind === "string" && a.text === b.text;
}

/** Whether a `!type` of a global names this place and the call's last argument. */
function hasType({ context: { memory }, operation }: CallPlan, value: Value): Value {
  if (!(value instanceof Pointer)) return value;
  const pointer = memory.exposure.resolve(value);
  const maker = memory.objects.describe(pointer)?.maker;
  const wanted = operation?.instruction.operands.find(({ kind }) => kind === "metadata");
  if (maker?.kind !== "global" || wanted?.kind !== "metadata") return 0;
  const { symbol } = maker;
  const types = symbol.metadata?.filter(({ name }) => name === "type") ?? [];
  // The types of what another module defines are not known here.
  if (types.length === 0 && "isDeclaration" in symbol && symbol.isDeclaration) return TRUE;
  const offset = BigInt(pointer.address - memory.objects.base(pointer.slot));
  return fromBoolean(
    types.some(({ node }) =>
      integerOperands(node)[0] === offset &&
      sameIdentifier(node.content.operands[1], wanted.metadata)
    ),
  );
}

const checkedLoad = (relative: boolean): Intrinsic => (plan) => ([table, offset]) => {
  const { context, operation } = plan;
  const valid = hasType(plan, table);
  if (valid instanceof Poison) return [valid, valid];
  if (valid === 0) return [new Poison(operation, "a failed type check"), valid];
  if (relative) return [relativeTarget(context, table, offset), valid];
  const place = offset instanceof Poison
    ? offset
    : advance(context, PTR, definedPointer(table), signed(offset));
  return [context.memory.load(PTR, place), valid];
};

/** A `getelementptr` that keeps the source's names. `offset` is undefined if it has no meaning. */
const accessIndex =
  (offset: (plan: CallPlan, type: Type, a: number, b: bigint) => bigint | undefined): Intrinsic =>
  (plan) => {
    const type = parameterAttributes(plan.attributes, 0).type("elementtype");
    const [, first, second] = plan.operation?.instruction.operands ?? [];
    if (type === undefined || first?.kind !== "integer" || second?.kind !== "integer") return;
    const distance = offset(plan, type, Number(unsigned(32, first.value)), second.value);
    if (distance === undefined) return undefined;
    return ([base]) =>
      base instanceof Pointer ? advance(plan.context, plan.type.result, base, distance) : base;
  };

/** The intrinsics that tie a pointer to a type of the source language. */
export function typeMetadataIntrinsics(): IntrinsicTable {
  return {
    "type.test": (plan) => ([pointer]) => hasType(plan, pointer),
    // Without a promise that the whole program is in sight, it is true of any pointer.
    "public.type.test": () => () => TRUE,
    "type.checked.load": checkedLoad(false),
    "type.checked.load.relative": checkedLoad(true),
    "preserve.struct.access.index": accessIndex(({ context: { shapes } }, type, field) => {
      if (type.kind !== "struct" || field >= type.fields.length) return undefined;
      return BigInt(shapes.layout.struct(type, shapes.vscale).offsets[field]);
    }),
    "preserve.array.access.index": accessIndex(({ context: { shapes } }, type, depth, index) => {
      for (; depth > 0; depth--) {
        if (type.kind !== "array") return undefined;
        type = type.element;
      }
      return index * BigInt(shapes.allocSize(type));
    }),
  };
}

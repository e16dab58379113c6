import { intrinsicBaseNames } from "../../ir/intrinsics.ts";
import { METADATA } from "../../ir/types.ts";
import type { RoundingMode } from "../../numeric/float_format.ts";
import { unsupported } from "../../value/halt.ts";
import { makeInteger, unsignedNumber } from "../../value/integer.ts";
import type { CallPlan } from "../call_plan.ts";
import { laneBits } from "../instructions/integer.ts";
import { floatCompute, floatUse } from "./float.ts";
import {
  allNamed,
  definedArgument,
  type Intrinsic,
  type IntrinsicTable,
  textArgument,
} from "./intrinsic.ts";
import { floatOperationNamed } from "./lane_function.ts";

/** By their numbers in C's `FLT_ROUNDS`. */
// deno-fmt-ignore
const MODES: readonly RoundingMode[] = [
  "towardzero", "tonearest", "upward", "downward", "tonearestaway",
];

const PREFIX = "experimental.constrained.";

/** The mode that a call states. An operation that takes none does not round, or has its own. */
function statedMode(plan: CallPlan): RoundingMode | "dynamic" {
  const texts = plan.argumentTypes.map((_, at) => textArgument(plan, at));
  return MODES.find((mode) => texts.includes(`round.${mode}`)) ?? "dynamic";
}

const constrained = (name: string): Intrinsic => (plan) => {
  const operation = floatOperationNamed(plan, name);
  const sources = plan.argumentTypes.filter((type) => type !== METADATA);
  return operation &&
    floatCompute(operation, { ...floatUse(plan, sources), rounding: statedMode(plan) });
};

const getMode: Intrinsic = ({ context, type }) => () =>
  makeInteger(laneBits(type.result), MODES.indexOf(context.rounding));

const setMode: Intrinsic = ({ context, argumentTypes: [type] }) => ([value]) => {
  const number = unsignedNumber(laneBits(type), definedArgument(value, "The rounding mode"));
  context.rounding = MODES[number] ?? unsupported(`the target's own rounding mode ${number}`);
  return undefined;
};

/**
 * The intrinsics that round in another mode, and those of the floating-point environment. The
 * rounding mode is all of that environment: there are no status flags and no traps.
 */
export function constrainedIntrinsics(): IntrinsicTable {
  const names = intrinsicBaseNames().filter((name) => name.startsWith(PREFIX));
  return {
    ...Object.fromEntries(names.map((name) => [name, constrained(name.slice(PREFIX.length))])),
    "fptrunc.round": constrained("fptrunc"),
    ...allNamed("get.rounding get.fpenv get.fpmode", getMode),
    ...allNamed("set.rounding set.fpenv set.fpmode", setMode),
    ...allNamed("reset.fpenv reset.fpmode", ({ context }) => () => {
      context.rounding = "tonearest";
      return undefined;
    }),
  };
}

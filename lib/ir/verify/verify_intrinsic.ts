/** The rules for calls of intrinsics that their signatures do not express. @module */
import { attributeKind } from "../attribute_kinds.ts";
import { parameterAttributes } from "../attributes.ts";
import type { DataLayout } from "../data_layout.ts";
import {
  type CallInstruction,
  FLOAT_PREDICATES,
  INTEGER_PREDICATES,
  type Operand,
} from "../instructions.ts";
import { scalarType, type Type, type VectorType, withScalarType } from "../types.ts";
import { isValidCast } from "./verify_cast.ts";

/** A call whose signature fits its intrinsic, and whose `immarg` arguments are constants. */
interface Site {
  readonly base: string;
  readonly call: CallInstruction;
  readonly args: readonly Operand[];
  readonly type: Type;
  readonly layout: DataLayout;
}

/**
 * What a call must satisfy, in words that follow the intrinsic's name. A name that ends in `*` is a
 * prefix; regular expressions would each be compiled in every run.
 */
type Rule = readonly [names: string, demand: string, holds: (site: Site) => boolean];

/** An integer argument, unsigned; NaN if it is no constant. */
function number(operand: Operand): number {
  if (operand.kind !== "integer") return NaN;
  return Number(BigInt.asUintN(operand.type.bits, operand.value));
}

function text(operand: Operand): string {
  return operand.kind === "metadata" && operand.metadata?.kind === "string"
    ? operand.metadata.text
    : "";
}

function laneBits(type: Type): number {
  const lane = scalarType(type);
  return "bits" in lane ? lane.bits : 0;
}

function lanes(type: Type): number {
  return type.kind === "vector" ? type.length : 1;
}

function sameShape(a: Type, b: Type): boolean {
  return withScalarType(a, scalarType(b)) === b;
}

function isScalable(type: Type): type is VectorType {
  return type.kind === "vector" && type.scalable;
}

function isSubvector(part: Type, whole: Type, index: number): boolean {
  if (scalarType(part) !== scalarType(whole) || index % lanes(part) !== 0) return false;
  return isScalable(part) !== isScalable(whole) || index + lanes(part) <= lanes(whole);
}

function isValidAssumption(tag: string, operands: readonly Operand[]): boolean {
  const kinds = operands.map(({ type }) => type.kind).join();
  if (tag === "ignore") return true;
  if (tag === "separate_storage") return kinds === "pointer,pointer";
  if (tag === "align") return /^pointer(,integer){1,2}$/.test(kinds);
  if (tag === "dereferenceable") return kinds === "pointer,integer";
  if (tag === "range" && operands.length === 3) {
    return operands.every(({ type }) => type.kind === "integer" && type === operands[0].type);
  }
  const kind = attributeKind(tag);
  if (kind === undefined) return false;
  if (kind.shape === "integer" || kind.shape === "packed") return /^\w+,integer$/.test(kinds);
  return operands.length === (kind.places.includes("p") ? 1 : 0);
}

const ROUNDING = /^round\.(dynamic|tonearest|tonearestaway|downward|upward|towardzero)$/;
// deno-fmt-ignore
const CONVERSIONS = [
  "trunc", "zext", "sext", "fptrunc", "fpext", "fptoui", "fptosi", "uitofp", "sitofp", "ptrtoint",
  "inttoptr",
] as const;

function isValidConversion({ base, args, type, layout }: Site): boolean {
  // This one rounds toward zero.
  if (base === "experimental.constrained.trunc") return true;
  const opcode = CONVERSIONS.find((name) => base.split(".").includes(name));
  return opcode === undefined || isValidCast(opcode, args[0].type, type, layout);
}

function hasValidPredicate({ base, args }: Site): boolean {
  const isInteger = base === "vp.icmp";
  const known: readonly string[] = isInteger ? INTEGER_PREDICATES : FLOAT_PREDICATES.slice(1, -1);
  return known.includes(text(args[2])) &&
    isInteger === (scalarType(args[0].type).kind !== "float");
}

function hasValidEnvironment({ base, args }: Site): boolean {
  const modes = args.filter(({ kind }) => kind === "metadata").map(text);
  return /^fpexcept\.(ignore|maytrap|strict)$/.test(modes[modes.length - 1]) &&
    (modes.length === 1 || base.includes("fcmp") || ROUNDING.test(modes[0]));
}

function hasValidMatrixShape({ base, args, type }: Site): boolean {
  const sizes = args.slice(base === "matrix.multiply" ? -3 : -2).map(number);
  const matrix = base.endsWith("store") ? args[0].type : type;
  if (isScalable(matrix) || lanes(matrix) !== sizes[0] * sizes[sizes.length - 1]) return false;
  return base !== "matrix.multiply" ||
    [0, 1].every((at) =>
      lanes(args[at].type) === sizes[at] * sizes[at + 1] &&
      scalarType(args[at].type) === scalarType(type)
    );
}

const RULES: readonly Rule[] = [
  ["bswap", "needs an even number of bytes", ({ type }) => laneBits(type) % 16 === 0],
  [
    "scmp ucmp",
    "needs a result of 2 bits or more, in the shape of its operands",
    ({ args, type }) => laneBits(type) >= 2 && sameShape(type, args[0].type),
  ],
  [
    "smul.fix* umul.fix* sdiv.fix* udiv.fix*",
    "has a scale that is too large for its type",
    ({ base, args, type }) => number(args[2]) <= laneBits(type) - (base[0] === "s" ? 1 : 0),
  ],
  [
    "lrint llrint lround llround fptosi.sat fptoui.sat",
    "needs a result in the shape of its operand",
    ({ args, type }) => sameShape(type, args[0].type),
  ],
  [
    "is.fpclass vp.is.fpclass",
    "has unknown bits in its mask",
    ({ args }) => number(args[1]) < 1024,
  ],
  [
    "vp.* experimental.constrained.* fptrunc.round",
    "cannot convert between these types",
    isValidConversion,
  ],
  [
    "fptrunc.round",
    "needs a fixed rounding mode",
    ({ args }) => ROUNDING.test(text(args[1])) && text(args[1]) !== "round.dynamic",
  ],
  [
    "vp.icmp vp.fcmp experimental.constrained.fcmp*",
    "needs a predicate for its operands",
    hasValidPredicate,
  ],
  [
    "experimental.constrained.*",
    "has an unknown rounding mode or exception behaviour",
    hasValidEnvironment,
  ],
  [
    "assume",
    "has an operand bundle that is no attribute, or has the wrong operands",
    ({ call }) =>
      call.bundles.every(({ tag, start, end }) =>
        isValidAssumption(tag, call.operands.slice(start, end))
      ),
  ],
  [
    "lifetime.*",
    "takes an alloca or poison",
    ({ args: [object] }) =>
      object.kind === "poison" || object.kind === "instruction" && object.opcode === "alloca",
  ],
  [
    "ptrmask",
    "takes a pointer, and a mask as wide as its index type",
    ({ args, type, layout }) => {
      const pointer = scalarType(type);
      return pointer.kind === "pointer" && sameShape(type, args[1].type) &&
        laneBits(args[1].type) === layout.pointer(pointer.addressSpace).indexBits;
    },
  ],
  [
    "threadlocal.address",
    "takes a thread-local global",
    ({ args: [symbol] }) => "threadLocal" in symbol && symbol.threadLocal !== "",
  ],
  [
    "prefetch",
    "has a hint that is out of range",
    ({ args }) => number(args[1]) < 2 && number(args[2]) < 4 && number(args[3]) < 2,
  ],
  [
    "memcpy.element.* memmove.element.* memset.element.*",
    "needs an element size that is a power of two, and pointers aligned to it",
    ({ args, call }) =>
      Number.isInteger(Math.log2(number(args[3]))) &&
      args.every(({ type }, at) =>
        type.kind !== "pointer" ||
        (parameterAttributes(call.attributes, at).integer("align") ?? 0) >= number(args[3])
      ),
  ],
  [
    "vector.extract",
    "needs a part of its operand, at a multiple of the part's length",
    ({ args, type }) => isSubvector(type, args[0].type, number(args[1])),
  ],
  [
    "vector.insert",
    "needs a part of its result, at a multiple of the part's length",
    ({ args, type }) => isSubvector(args[1].type, type, number(args[2])),
  ],
  [
    "vector.partial.reduce.*",
    "needs an operand whose length is a multiple of the result's",
    ({ args, type }) => lanes(args[1].type) % lanes(type) === 0,
  ],
  [
    "stepvector",
    "needs integer lanes of 8 bits or more",
    ({ type }) => scalarType(type).kind === "integer" && laneBits(type) >= 8,
  ],
  ["get.active.lane.mask", "returns a vector of i1", ({ type }) => laneBits(type) === 1],
  [
    "experimental.get.vector.length",
    "needs a positive factor",
    ({ args }) => number(args[1]) > 0 && number(args[1]) < 2 ** 31,
  ],
  [
    "experimental.vector.match",
    "looks for a fixed vector with the lane type of its first operand",
    ({ args }) =>
      !isScalable(args[1].type) && scalarType(args[0].type) === scalarType(args[1].type),
  ],
  ["matrix.*", "has dimensions that do not fit its vectors", hasValidMatrixShape],
];

/** The rules of one intrinsic, as a function that says which demand a call does not meet. */
export function intrinsicRules(
  base: string,
  layout: DataLayout,
): (call: CallInstruction) => string | undefined {
  const rules = RULES.filter(([names]) =>
    names.split(" ").some((name) =>
      name.endsWith("*") ? base.startsWith(name.slice(0, -1)) : base === name
    )
  );
  if (rules.length === 0) return () => undefined;
  return (call) => {
    const args = call.operands.slice(0, call.argumentCount);
    const site = { base, call, args, type: call.type, layout };
    return rules.find(([, , holds]) => !holds(site))?.[1];
  };
}

import { DOUBLE, FLOAT, scalarType, type Type } from "../../ir/types.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isNan,
  type RoundingMode,
} from "../../numeric/float_format.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import { makeInteger, signed } from "../../value/integer.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Scalar } from "../../value/value.ts";
import type { Context } from "../context.ts";
import type { LaneCompute } from "../lanes.ts";
import { anySign, brokenFlag, isOrdinary, VALUE_FLAGS } from "./fast_math.ts";
import { denormalMode, flush, hasIeeeDenormals } from "./float_denormals.ts";
import { chooseNan } from "./float_nan.ts";
import { laneBits } from "./integer.ts";

/** One use of an operation on floats. */
export interface FloatUse {
  readonly context: Context;
  readonly site: Site | undefined;
  readonly flags: number;
  /** The types of the operands. Only their lanes count. */
  readonly sources: readonly Type[];
  /** The type of the result, likewise. */
  readonly result: Type;
  /** Set for a constrained operation. */
  readonly rounding?: RoundingMode | "dynamic";
}

/** What an operation is told of its use. */
export interface FloatSignature extends FloatUse {
  /** Of the first operand, or of the result if that operand is an integer. */
  readonly format: FloatFormat;
  /** Of the result, or of the first operand if the result is an integer. */
  readonly target: FloatFormat;
  /** The width of the integer side of a conversion. */
  readonly bits: number;
}

/** An operation, without the rules that all of them share. */
export interface FloatKernel {
  /** From bit patterns and signed integers to one of those, or to the cause of poison. */
  exact(operands: bigint[], mode: RoundingMode): bigint | string;
  /** The same, to nearest, on `float` or `double` numbers. NaN leaves the case to `exact`. */
  quick?(a: number, b: number, c: number): number;
  /** Whether it acts on the representation: it flushes no denormal and chooses no NaN. */
  readonly bitwise?: boolean;
  /** Whether it returns a denormal or a NaN as IEEE 754 says, with no free choice. */
  readonly canonical?: boolean;
}

/** Makes the kernel of an operation for one use. */
export type FloatOperation = (signature: FloatSignature) => FloatKernel;

function formatOf(first: Type, second: Type): FloatFormat {
  const type = first.kind === "float" ? first : second;
  return FLOAT_FORMATS[type.kind === "float" ? type.format : "double"];
}

function exactLane(signature: FloatSignature, kernel: FloatKernel): LaneCompute {
  const { context, site, flags, sources, result, format, target, rounding } = signature;
  const { random } = context;
  const input = kernel.bitwise ? "ieee" : denormalMode(site, format, "input");
  const output = kernel.bitwise ? "ieee" : denormalMode(site, target, "output");
  const poison = (cause: string, lanes: Scalar[]): Poison =>
    new Poison(site, cause, lanes.slice(0, sources.length), sources);
  return (lanes) => {
    for (let at = 0; at < sources.length; at++) if (lanes[at] instanceof Poison) return lanes[at];
    const operands = new Array<bigint>(sources.length);
    for (let at = 0; at < sources.length; at++) {
      const type = sources[at];
      if (type.kind !== "float") operands[at] = signed(lanes[at]);
      else {
        const bits = floatBits(type, lanes[at]);
        const broken = brokenFlag(flags, format, bits);
        if (broken !== undefined) return poison(broken, lanes);
        operands[at] = anySign(flags, format, flush(input, format, bits), random);
      }
    }
    let bits = kernel.exact(
      operands,
      rounding === "dynamic" ? context.rounding : rounding ?? "tonearest",
    );
    if (typeof bits === "string") return poison(bits, lanes);
    if (result.kind !== "float") return makeInteger(signature.bits, bits);
    const broken = brokenFlag(flags, target, bits);
    if (broken !== undefined) return poison(broken, lanes);
    if (!kernel.bitwise && !kernel.canonical && isNan(target, bits)) {
      const floats = operands.filter((_, at) => sources[at].kind === "float");
      return chooseNan(context, format, target, floats, rounding !== undefined);
    }
    // An operand must be flushed; a result only may be.
    const flushed = flush(output, target, bits);
    if (flushed !== bits && (kernel.canonical || !random.coin())) bits = flushed;
    // An integer has no signed zero, so there `nsz` is about the result.
    if (sources[0].kind !== "float") bits = anySign(flags, target, bits, random);
    return makeFloat(result, bits);
  };
}

/** One lane of an operation, with poison, fast-math flags, denormal modes and the choice of NaN. */
export function floatLane(operation: FloatOperation, use: FloatUse): LaneCompute {
  const sources = use.sources.map(scalarType);
  const result = scalarType(use.result);
  const signature: FloatSignature = {
    ...use,
    sources,
    result,
    format: formatOf(sources[0], result),
    target: formatOf(result, sources[0]),
    bits: laneBits(result.kind === "float" ? sources[0] : result),
  };
  const kernel = operation(signature);
  const exact = exactLane(signature, kernel);
  const { quick } = kernel;
  const native = [...sources, result]
    .every((type) => type === FLOAT || type === DOUBLE || type.kind === "integer");
  if (quick === undefined || !native || use.rounding !== undefined) return exact;
  if (!hasIeeeDenormals(use.site)) return exact;
  const single = result === FLOAT;
  const flagged = (use.flags & VALUE_FLAGS) !== 0;
  const second = Math.min(1, sources.length - 1);
  const third = sources.length - 1;
  return (lanes) => {
    const a = lanes[0], b = lanes[second], c = lanes[third];
    if (typeof a !== "number" || typeof b !== "number" || typeof c !== "number") {
      return exact(lanes);
    }
    const value = single ? Math.fround(quick(a, b, c)) : quick(a, b, c);
    const plain = flagged
      ? isOrdinary(a) && isOrdinary(b) && isOrdinary(c) && value - value === 0
      : value === value;
    return plain ? value : exact(lanes);
  };
}

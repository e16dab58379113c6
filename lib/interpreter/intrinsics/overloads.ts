import { intrinsicOverloads, intrinsicSignature } from "../../ir/intrinsics.ts";
import { type FunctionType, I1, scalarType, type Type, withScalarType } from "../../ir/types.ts";

function sameShape(a: Type, b: Type): boolean {
  return withScalarType(a, I1) === withScalarType(b, I1);
}

function holds(type: Type, kind: Type["kind"]): boolean {
  return scalarType(type).kind === kind;
}

/** What some intrinsics need of an overload that is "any vector". */
const DEMANDS: readonly (readonly [RegExp, (overloads: readonly Type[]) => boolean])[] = [
  [/cttz\.elts$/, ([, lanes]) => holds(lanes, "integer")],
  [/^mask\.|^loop\.dependence/, ([mask]) => scalarType(mask) === I1],
  [/histogram/, ([places]) => holds(places, "pointer")],
  [
    /^vp\.ll?rint/,
    ([to, from]) => holds(to, "integer") && holds(from, "float") && sameShape(to, from),
  ],
  [
    /^vector\.partial/,
    ([sums, lanes]) =>
      sums.kind === "vector" && lanes.kind === "vector" && sums.element === lanes.element,
  ],
];

/**
 * Whether an overload has a meaning. An "any integer" of LLVM's signatures may be a vector, even
 * where it is a length, and nothing ties the lane counts of two overloads together.
 */
export function isMeaningful(base: string, type: FunctionType): boolean {
  const signature = intrinsicSignature(base);
  const overloads = intrinsicOverloads(base, type);
  if (signature === undefined || overloads === undefined) return false;
  if (DEMANDS.some(([names, met]) => names.test(base) && !met(overloads))) return false;
  if (overloads.every(({ kind }) => kind !== "vector") || base === "ptrmask") return true;
  const { results, parameters } = signature;
  const patterns = [...results, ...parameters];
  const own = patterns.filter((pattern) => /^([TVPIF]|p\d)/.test(pattern));
  const lanewise = /^(I|F|m0)$/.test(results[0] ?? "") && parameters.length > 0 &&
    !patterns.some((pattern) => /^([VP]|ptr)/.test(pattern));
  if (!lanewise) {
    return own.every((pattern, at) => pattern !== "I" || overloads[at].kind !== "vector");
  }
  // One exponent may serve all lanes.
  return overloads.every((each) =>
    sameShape(each, overloads[0]) || base.endsWith("powi") && each.kind !== "vector"
  );
}

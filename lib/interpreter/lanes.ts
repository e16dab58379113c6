import type { Type } from "../ir/types.ts";
import { asScalar, Poison, type Scalar, type Value } from "../value/value.ts";

/** What an instruction or intrinsic computes from the values of its operands. */
export type Compute = (operands: Value[]) => Value;

/** The same for one lane. */
export type LaneCompute = (operands: Scalar[]) => Scalar;

/** Lifts over the lanes of `type`, if it is a vector. A scalar operand serves for each lane. */
export function perLane(type: Type, compute: LaneCompute): Compute {
  // Where the result is a scalar, so are the operands.
  if (type.kind !== "vector") return compute as Compute;
  return (operands) => {
    const count = operands.find(Array.isArray)?.length ?? 0;
    const result = new Array<Scalar>(count);
    for (let lane = 0; lane < count; lane++) {
      const scalars = new Array<Scalar>(operands.length);
      for (let at = 0; at < scalars.length; at++) {
        const operand = operands[at];
        scalars[at] = asScalar(Array.isArray(operand) ? operand[lane] : operand);
      }
      result[lane] = compute(scalars);
    }
    return result;
  };
}

/** Lifts over lanes and poison: a lane of the result is the first poison among its operands. */
export function lanewise(type: Type, compute: LaneCompute): Compute {
  return perLane(type, (operands) => {
    for (const operand of operands) if (operand instanceof Poison) return operand;
    return compute(operands);
  });
}

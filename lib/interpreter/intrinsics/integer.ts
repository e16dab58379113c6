import { fromBoolean, makeInteger, signed } from "../../value/integer.ts";
import { asLanes, asScalar, Poison, type Scalar } from "../../value/value.ts";
import { laneBits } from "../instructions/integer.ts";
import { perLane } from "../lanes.ts";
import { integerOperationLane, integerOperations } from "./integer_operations.ts";
import { derive, type Intrinsic, type IntrinsicTable } from "./intrinsic.ts";

const withOverflow =
  (unsigned: boolean, operate: (a: bigint, b: bigint) => bigint): Intrinsic =>
  ({ argumentTypes: [type] }) => {
    const bits = laneBits(type);
    const wrap = unsigned ? BigInt.asUintN : BigInt.asIntN;
    const lane = (a: Scalar, b: Scalar): Scalar[] => {
      if (a instanceof Poison) return [a, a];
      if (b instanceof Poison) return [b, b];
      const exact = operate(wrap(bits, signed(a)), wrap(bits, signed(b)));
      return [makeInteger(bits, exact), fromBoolean(wrap(bits, exact) !== exact)];
    };
    if (type.kind !== "vector") return ([a, b]) => lane(asScalar(a), asScalar(b));
    return ([a, b]) => {
      const pairs = asLanes(a).map((first, at) => lane(first, asLanes(b)[at]));
      return [pairs.map(([value]) => value), pairs.map(([, overflow]) => overflow)];
    };
  };

/** The intrinsics on integers. */
export function integerIntrinsics(): IntrinsicTable {
  const checked: Record<string, (a: bigint, b: bigint) => bigint> = {
    "add.with.overflow": (a, b) => a + b,
    "sub.with.overflow": (a, b) => a - b,
    "mul.with.overflow": (a, b) => a * b,
  };
  return {
    ...derive(checked, (operate) => withOverflow(false, operate), "s"),
    ...derive(checked, (operate) => withOverflow(true, operate), "u"),
    ...derive(
      integerOperations(),
      (operation) => ({ argumentTypes, type: { result }, operation: site }) =>
        perLane(result, integerOperationLane(operation, argumentTypes, result, site)),
    ),
  };
}

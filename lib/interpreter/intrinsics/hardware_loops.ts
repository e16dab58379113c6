import { FLAGS } from "../../ir/instructions.ts";
import { fromBoolean, signed } from "../../value/integer.ts";
import { Poison } from "../../value/value.ts";
import { integerLane, laneBits } from "../instructions/integer.ts";
import { perLane } from "../lanes.ts";
import type { IntrinsicTable } from "./intrinsic.ts";

/** The hardware-loop intrinsics that keep their counter in a value, and not in the machine. */
export function hardwareLoopIntrinsics(): IntrinsicTable {
  return {
    "start.loop.iterations": () => ([count]) => count,
    "test.start.loop.iterations": ({ argumentTypes: [type] }) =>
      type.kind === "vector"
        ? undefined
        : ([count]) => [count, count instanceof Poison ? count : fromBoolean(signed(count) !== 0n)],
    "loop.decrement.reg": ({ type: { result }, operation }) =>
      perLane(result, integerLane("sub", laneBits(result), FLAGS.nuw, operation)),
  };
}

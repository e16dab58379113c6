import type { AccessInstruction } from "../../ir/instructions.ts";
import { unsupported } from "../../value/halt.ts";
import type { Operation } from "../code.ts";
import type { Effect } from "../steps.ts";

/** `cmpxchg` and `atomicrmw`, on one thread. */
export function atomicEffect({ instruction }: Operation<AccessInstruction>): Effect {
  return unsupported(`the instruction ${instruction.opcode}`);
}

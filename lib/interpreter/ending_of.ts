import { LoadError } from "../ir/load_error.ts";
import { type Ending, Halt } from "../value/halt.ts";
import type { Context } from "./context.ts";

/** How V8 says that a value, a table or its own stack has outgrown it. */
const HOST_LIMIT = /BigInt size|Invalid array length|(Map|Set) maximum size|call stack size/;

/** A program that ends within a call marked `willreturn` has broken that promise. */
function brokenReturn(context: Context, how: "exited" | "aborted"): Ending | undefined {
  for (let frame = context.frame; frame !== undefined; frame = frame.caller) {
    const { willReturn, callee, operation } = frame.plan;
    if (!willReturn) continue;
    const name = context.printer.globalName(callee);
    return {
      reason: "ub",
      kind: "willreturn-violation",
      message: `The program has ${how} within a call to ${name}, which is marked willreturn.`,
      notes: [{ text: `${name} was called`, site: operation }],
    };
  }
  return undefined;
}

/** The ending that something thrown during a run stands for. Throws anything else again. */
export function endingOf(context: Context, error: unknown): Ending {
  if (error instanceof Halt) {
    const { reason } = error.ending;
    const early = reason === "exited" || reason === "aborted";
    return early && brokenReturn(context, reason) || error.ending;
  }
  if (error instanceof LoadError) return { reason: "error", message: error.message };
  if (error instanceof RangeError && HOST_LIMIT.test(error.message)) {
    return { reason: "limit", message: `The run has outgrown its host: ${error.message}.` };
  }
  throw error;
}

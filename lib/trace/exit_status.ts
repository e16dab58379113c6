import type { Outcome } from "../interpreter/outcome.ts";
import { signed } from "../value/integer.ts";
import { findPoison } from "../value/shapes.ts";
import type { Poison } from "../value/value.ts";

/** What a shell shows for a process that `SIGABRT` ended. */
const ABORTED = 134;

/** The poison that stands where a run's exit status should be, if any does. */
export function poisonResult(outcome: Outcome): Poison | undefined {
  if (outcome.reason !== "returned" || outcome.type.kind !== "integer") return undefined;
  return findPoison(outcome.value ?? 0);
}

/**
 * The status with which the `llubi` command ends after a run: the low 8 bits of the program's
 * result, 134 after `abort`, and `failure` if the program gave no status.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, exitStatus, readModule } from "../../mod.ts";
 *
 * const context = new Context(readModule("define i32 @main() { ret i32 -1 }"));
 * assertEquals(exitStatus(context.runProgram()), 255);
 * ```
 */
export function exitStatus(outcome: Outcome, failure = 1): number {
  switch (outcome.reason) {
    case "returned":
      if (outcome.type.kind !== "integer") return 0;
      if (poisonResult(outcome) !== undefined) return failure;
      return Number(BigInt.asUintN(Math.min(outcome.type.bits, 8), signed(outcome.value ?? 0)));
    case "exited":
      return outcome.code & 0xff;
    case "aborted":
      return ABORTED;
    default:
      return failure;
  }
}

import type { HostFunction } from "../interpreter/host.ts";
import { withStack } from "../interpreter/intrinsics/memory.ts";
import { canonicalValue } from "../value/canonical_value.ts";
import { Halt } from "../value/halt.ts";
import type { UserFunction } from "./options.ts";

/** A user's function as the interpreter calls it. It may look at all that the context tells. */
export function userFunction(implementation: UserFunction): HostFunction {
  return withStack((args, { context, callee, type: { result } }) => {
    const given = implementation(args, context);
    if (result.kind === "void") return undefined;
    const value = canonicalValue(context.shapes, result, given);
    if (value !== undefined) return value;
    const message = `The host function ${context.printer.globalName(callee)} ` +
      `gave no value of type ${context.printer.type(result)}.`;
    throw new Halt({ reason: "error", message });
  });
}

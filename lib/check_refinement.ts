import { Reference } from "./compare/reference.ts";
import type { Refinement } from "./compare/refinement.ts";
import type { Module } from "./ir/module.ts";
import { type CompareOptions, standardRunner } from "./standard_runner.ts";

/**
 * Whether an optimised module does only what the original may do, as `llubi diff --refine` tells
 * it: by output, exit status and undefined behaviour. If not, the answer says where it goes wrong.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { checkRefinement, readModule } from "../mod.ts";
 *
 * const program = (flag: string) =>
 *   readModule(`
 *     define i8 @next(i8 %x) { %y = add ${flag} i8 %x, 1  ret i8 %y }
 *     define i8 @main() { %r = call i8 @next(i8 127)  ret i8 %r }`);
 * const answer = checkRefinement(program(""), program("nsw"));
 * assertEquals(answer.verdict === "miscompiled" && [answer.function, answer.poison?.cause], [
 *   "next",
 *   "nsw",
 * ]);
 * assertEquals(checkRefinement(program("nsw"), program("")).verdict, "refines");
 * ```
 */
export function checkRefinement(
  before: Module,
  after: Module,
  options: CompareOptions = {},
): Refinement {
  return new Reference(standardRunner(options), before).judge(after);
}

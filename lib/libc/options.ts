import type { Context } from "../interpreter/context.ts";
import type { Value } from "../value/value.ts";
import type { Folder } from "./files/folder.ts";

/**
 * A function that the host supplies to the program. It gets the arguments as the interpreter holds
 * them, and gives a value of the call's result type, or undefined for `void`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, exitStatus, readModule } from "../../mod.ts";
 *
 * const module = readModule("declare i8 @roll()  define i8 @main() { %x = call i8 @roll()  ret i8 %x }");
 * const context = new Context(module, { functions: { roll: () => 4 } });
 * assertEquals(exitStatus(context.runProgram()), 4);
 * ```
 */
export type UserFunction = (args: Value[], context: Context) => Value | undefined;

/** What a program finds around it. By default that is nothing. */
export interface LibraryOptions {
  /** Standard input: all of it, or a function that gives the next part, and none at the end. */
  readonly stdin?: string | Uint8Array | (() => Uint8Array | undefined);
  /** The environment variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** The files that exist in memory at the start, by path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The folders of the host that the program may use. Any other path is in memory. */
  readonly folders?: readonly Folder[];
  /** Whether a heap object that nothing points to at a normal exit is reported. */
  readonly checkLeaks?: boolean;
  /** Implementations of declared functions, by name. They take precedence over the library's. */
  readonly functions?: Readonly<Record<string, UserFunction>>;
}

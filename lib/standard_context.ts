import { Context } from "./interpreter/context.ts";
import type { RunOptions } from "./interpreter/options.ts";
import type { Module } from "./ir/module.ts";
import { wasmTier } from "./jit/wasm_tier.ts";
import { Libc } from "./libc/libc.ts";
import type { LibraryOptions } from "./libc/options.ts";

/** The options of a context. */
export type ContextOptions = Partial<RunOptions> & LibraryOptions;

/**
 * A context with the C library and the WebAssembly tier.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, readModule } from "../mod.ts";
 *
 * const module = readModule("define void @main() { br label %loop  loop: br label %loop }");
 * const outcome = new Context(module, { maxSteps: 100 }).runProgram();
 * assertEquals([outcome.reason, outcome.steps], ["limit", 100]);
 * ```
 */
export class StandardContext extends Context {
  /** Nothing runs until a function is asked for. */
  constructor(module: Module, options: ContextOptions = {}) {
    const { stdin, env, files, folders, checkLeaks, functions, ...run } = options;
    const library = { stdin, env, files, folders, checkLeaks, functions };
    // The leak check at `exit` reads the frames, of which compiled code keeps only the live values.
    if (checkLeaks && module.getFunction("exit") !== undefined) run.tier = "interpreter";
    super(module, run, {
      runtime: (context) => new Libc(context, library),
      tier: wasmTier,
    });
  }
}

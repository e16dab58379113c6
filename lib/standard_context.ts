import { Context } from "./interpreter/context.ts";
import type { RunOptions } from "./interpreter/options.ts";
import type { Module } from "./ir/module.ts";
import { Libc } from "./libc/libc.ts";
import type { LibraryOptions } from "./libc/options.ts";

/** The options of a context. */
export type ContextOptions = Partial<RunOptions> & LibraryOptions;

/** A context with the C library and the WebAssembly tier. */
export class StandardContext extends Context {
  /** Nothing runs until a function is asked for. */
  constructor(module: Module, options: ContextOptions = {}) {
    const { stdin, env, files, folders, checkLeaks, functions, ...run } = options;
    const library = { stdin, env, files, folders, checkLeaks, functions };
    super(module, run, {
      runtime: (context) => new Libc(context, library),
    });
  }
}

import { Context } from "./interpreter/context.ts";
import type { RunOptions } from "./interpreter/options.ts";
import type { Module } from "./ir/module.ts";

/** The options of a context. */
export type ContextOptions = Partial<RunOptions>;

/** A context with the C library and the WebAssembly tier. */
export class StandardContext extends Context {
  /** Nothing runs until a function is asked for. */
  constructor(module: Module, options: ContextOptions = {}) {
    super(module, options, {});
  }
}

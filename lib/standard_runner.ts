import { type Launch, Runner } from "./compare/runner.ts";
import { type ContextOptions, StandardContext } from "./standard_context.ts";

/** How modules are run for a comparison or a batch. Each runs many times, so `stdin` is given whole. */
export type CompareOptions =
  & Omit<ContextOptions, "stdin" | "folders">
  & Launch
  & { readonly stdin?: string | Uint8Array };

/** Runs modules with the C library and the WebAssembly tier. `onRun` is told of each start. */
export function standardRunner(options: CompareOptions, onRun?: () => void): Runner {
  const { entryFunction, argv, timeout, readSource, ...settings } = options;
  return new Runner((module, own) => {
    onRun?.();
    return new StandardContext(module, { ...settings, ...own });
  }, { entryFunction, argv, timeout, readSource });
}

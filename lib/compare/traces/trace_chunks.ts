import type { Context } from "../../interpreter/context.ts";
import { TraceHandler } from "../../trace/trace_handler.ts";
import type { TraceOptions } from "../../trace/trace_options.ts";

/** The steps whose events are held at one time. */
const SLICE = 1024;

/**
 * Runs a context's program and gives its trace, going on only as the chunks are asked for.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { Context, readModule, traceChunks } from "../../../mod.ts";
 *
 * const context = new Context(readModule("define i32 @main() { ret i32 7 }"));
 * const text = await new Response(ReadableStream.from(traceChunks(context))).text();
 * assertStringIncludes(text, '"reason":"returned","code":7');
 * ```
 */
export function* traceChunks(
  context: Context,
  options: TraceOptions & { readonly argv?: readonly string[] } = {},
): Generator<Uint8Array, void, undefined> {
  const chunks: Uint8Array[] = [];
  const trace = new TraceHandler(context, (chunk) => chunks.push(chunk.slice()), options);
  context.watch(trace);
  context.startProgram(options.argv, options.entry);
  for (;;) {
    const outcome = context.advance(SLICE);
    if (outcome === undefined) trace.flush();
    else trace.end(outcome);
    yield* chunks.splice(0);
    if (outcome !== undefined) return;
  }
}

import { TraceError } from "../compare/traces/trace_error.ts";
import { TraceReader } from "../compare/traces/trace_reader.ts";
import { PerfettoWriter } from "../trace/perfetto_writer.ts";
import { CommandError } from "./command_error.ts";
import { type Input, openInput } from "./input.ts";
import { openOutput } from "./output.ts";
import { isSameFile } from "./same_file.ts";

function* chunksOf({ read }: Input): Generator<Uint8Array> {
  const buffer = new Uint8Array(1 << 16);
  for (let count; (count = read(buffer)) > 0;) yield buffer.slice(0, count);
}

/** Converts a trace for a timeline viewer. Of a broken trace, the part before the fault is written. */
export async function exportTrace(
  { output: target = "-" }: { readonly output?: string },
  [path = "-"]: readonly string[],
): Promise<number> {
  if (isSameFile(path, target)) throw new CommandError(`the export would overwrite ${path}`);
  const input = openInput(path);
  const reader = new TraceReader(input.name, chunksOf(input));
  let timeline: { writer: PerfettoWriter; flush(): void } | undefined;
  try {
    while (await reader.fill()) {
      while (!reader.isDrained) {
        const event = reader.read();
        if (event === undefined) continue;
        // Nothing is overwritten until the input has shown itself to be a trace.
        if (timeline === undefined) {
          const output = openOutput(target);
          const writer = new PerfettoWriter((text) => output.write(text));
          timeline = { writer, flush: () => output.flush() };
        }
        timeline.writer.add(event);
      }
    }
  } catch (error) {
    throw error instanceof TraceError ? new CommandError(error.message) : error;
  } finally {
    timeline?.writer.close();
    timeline?.flush();
  }
  return 0;
}

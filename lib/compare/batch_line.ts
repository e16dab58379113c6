import type { RunSummary } from "./run_summary.ts";
import type { Run } from "./runner.ts";

/** What `llubi batch` says of one file that it runs. */
export interface BatchLine extends RunSummary {
  /** The file, as it was named. */
  readonly file: string;
  /** What the program wrote to standard output, as UTF-8. */
  readonly stdout?: string;
  /** What it wrote to standard error. */
  readonly stderr?: string;
  /** Set if only the first 64 KiB of a stream are given. */
  readonly truncated?: true;
}

const MOST_SHOWN = 1 << 16;

/** The line of a file's run. */
export function batchLine(file: string, { summary, streams }: Run): BatchLine {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const [stdout, stderr] = streams.map(({ bytes }) =>
    decoder.decode(bytes.subarray(0, MOST_SHOWN))
  );
  const truncated = streams.some(({ length }) => length > MOST_SHOWN) || undefined;
  return { file, ...summary, stdout, stderr, truncated };
}

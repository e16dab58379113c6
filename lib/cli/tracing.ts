import type { Context } from "../interpreter/context.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import { jsonText } from "../trace/json_text.ts";
import { type Replay, replayLast } from "../trace/replay_last.ts";
import { TraceHandler } from "../trace/trace_handler.ts";
import { startLine, type TraceOptions } from "../trace/trace_options.ts";
import { CommandError, PIPE_CLOSED, PipeClosed } from "./command_error.ts";
import { runOptions } from "./load_program.ts";
import type { RunValues } from "./options.ts";
import { openOutput, type Output } from "./output.ts";
import { requireFunction } from "./require_function.ts";
import { isSameFile } from "./same_file.ts";

/** The trace of a run on the command line. It has its `start` and its `end` whatever goes wrong. */
export class Tracing {
  readonly output: Output;
  /** Whether the run goes untraced, and a replay finds its last events. */
  readonly replays: boolean;
  #running: { context: Context; handler: TraceHandler } | undefined;
  #ended = false;
  readonly #write = (chunk: Uint8Array): void => this.output.write(chunk);

  constructor(
    readonly request: TraceOptions,
    readonly options: RunValues,
    [module = "-"]: readonly string[],
  ) {
    const { trace: path = "-", extraModule = [], config = "", dir } = options;
    if ([module, config, ...extraModule].some((input) => isSameFile(input, path))) {
      throw new CommandError(`the trace would overwrite the input ${path}`);
    }
    this.output = openOutput(path);
    const { last, events } = request;
    const slowsRun = events?.some((kind) => kind !== "output" && kind !== "ub") ?? true;
    // A program that changes the host's files must not run twice.
    this.replays = last !== undefined && slowsRun && dir === undefined;
  }

  /** Called before the run starts. */
  watch(context: Context): void {
    for (const name of this.request.functions ?? []) {
      requireFunction(context.module, name, "to trace");
    }
    if (this.replays) return;
    this.#running = { context, handler: new TraceHandler(context, this.#write, this.request) };
    context.watch(this.#running.handler);
  }

  /** Lets the reader have the events so far. */
  flush(): void {
    this.#running?.handler.flush();
    this.output.flush();
  }

  /** Ends the trace of a run that has an outcome. */
  end(outcome: Outcome, code: number, replay: Replay): void {
    this.#ended = true;
    if (this.replays) replayLast(replay, outcome.steps, this.#write, this.request, code);
    else this.#running?.handler.end(outcome, code);
    this.output.flush();
  }

  /** Ends the trace after an error. The error's own text stays out of it, as it may hold a path. */
  fail(error: unknown): void {
    if (this.#ended) return;
    const code = error instanceof PipeClosed ? PIPE_CLOSED : this.options.errorExitCode ?? 1;
    const message = "The command failed; standard error has the cause.";
    try {
      if (this.#running === undefined) {
        const end = jsonText({ event: "end", reason: "error", code, steps: 0, message });
        this.output.write(`${startLine(runOptions(this.options), this.request)}${end}\n`);
      } else {
        const { context: { steps }, handler } = this.#running;
        handler.flush();
        handler.end({ reason: "error", message, steps, stack: [] }, code);
      }
      this.output.flush();
    } catch {
      // The first error is the one to report.
    }
  }
}

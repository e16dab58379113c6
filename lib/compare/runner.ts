import type { Context } from "../interpreter/context.ts";
import type { EventHandler } from "../interpreter/events.ts";
import type { RunOptions } from "../interpreter/options.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import type { Module } from "../ir/module.ts";
import { formatReport } from "../trace/format_report.ts";
import type { SourceReader } from "../trace/format_site.ts";
import { CapturedOutput } from "./captured_output.ts";
import { type RunSummary, summarizeRun } from "./run_summary.ts";
import { PLAIN, type Variation } from "./variation.ts";

/** Makes a context for a module, with options that go over the user's. */
export type ContextFactory = (module: Module, options: Partial<RunOptions>) => Context;

/** How the programs that are compared are started. */
export interface Launch {
  /** The function that is run; `main` by default. */
  readonly entryFunction?: string;
  /** The program's `argv`, which is the same for both modules. */
  readonly argv?: readonly string[];
  /** The seconds that one run may take; 0, the default, for no limit. */
  readonly timeout?: number;
  /** Gives reports their source lines. */
  readonly readSource?: SourceReader;
}

/** Standard output and standard error. */
export type Streams = readonly [CapturedOutput, CapturedOutput];

/** What one run did. */
export interface Run {
  readonly module: Module;
  readonly variation: Variation;
  readonly outcome: Outcome;
  readonly summary: RunSummary;
  /** What `llubi` would print after it. */
  readonly report: string;
  readonly streams: Streams;
  /** Whether it made a free choice. */
  readonly chose: boolean;
  /** Its context's options. */
  readonly options: RunOptions;
}

/** A handler that is also told when its run has ended, while the context still stands. */
export interface Watch extends EventHandler {
  onEnd?(outcome: Outcome): void;
}

/** Makes a handler for a run that is about to start. */
export type Watcher = (context: Context, streams: Streams) => Watch;

/** The bytes of a stream that are held for comparing. */
const MOST_OUTPUT = 1 << 28;
/** Steps between two looks at the clock. */
const SLICE = 1 << 18;

/** Runs modules again and again, each time afresh and under the same conditions. */
export class Runner {
  readonly entry: string;

  constructor(readonly createContext: ContextFactory, readonly launch: Launch = {}) {
    this.entry = launch.entryFunction ?? "main";
  }

  /** The same, with further options for each run. */
  with(options: Partial<RunOptions>): Runner {
    return new Runner(
      (module, own) => this.createContext(module, { ...options, ...own }),
      this.launch,
    );
  }

  /** Runs a module as a whole program. */
  run(module: Module, variation: Variation = PLAIN, watcher?: Watcher): Run {
    const { argv = ["program"], timeout = 0, readSource } = this.launch;
    const context = this.createContext(module, variation.options ?? {});
    const streams = [new CapturedOutput(MOST_OUTPUT), new CapturedOutput(MOST_OUTPUT)] as const;
    context.watch({ onOutput: ({ fd, bytes }) => streams[fd - 1]?.append(bytes) });
    variation.prepare?.(context);
    const watch = watcher?.(context, streams);
    if (watch !== undefined) context.watch(watch);
    context.startProgram(argv, this.entry);
    const deadline = performance.now() + (timeout || Infinity) * 1000;
    const limit = (message: string): Outcome => {
      return { reason: "limit", message, steps: context.steps, stack: [] };
    };
    let outcome: Outcome | undefined;
    let timedOut = false;
    while (outcome === undefined) {
      outcome = context.advance(SLICE);
      if (streams.some(({ length }) => length > MOST_OUTPUT)) {
        outcome = limit(`The program wrote more than ${MOST_OUTPUT >> 20} MiB.`);
      } else if (outcome === undefined && performance.now() > deadline) {
        timedOut = true;
        outcome = limit(`The run took more than ${timeout} s.`);
      }
    }
    watch?.onEnd?.(outcome);
    const { random: { draws }, options } = context;
    const summary = summarizeRun(context, outcome, timedOut);
    const report = formatReport(context, outcome, { entry: this.entry, readSource });
    context.dispose();
    return { module, variation, outcome, summary, report, streams, chose: draws > 0, options };
  }
}

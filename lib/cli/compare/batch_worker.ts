/** What a worker thread of `llubi batch` does. It starts on the command's own main module. @module */
import { type BatchLine, batchLine } from "../../compare/batch_line.ts";
import { LoadError } from "../../ir/load_error.ts";
import { CommandError } from "../command_error.ts";
import { loadProgram } from "../load_program.ts";
import type { Finding } from "./finding.ts";
import { makeRunner } from "./make_runner.ts";
import { Optimizer } from "./optimizer.ts";
import type { RunnerValues } from "./options.ts";
import { loadSubject, tryOptimizer } from "./subject.ts";

/** One file for a worker. */
export interface Job {
  readonly file: string;
  readonly options: RunnerValues;
}

/** What is said of one file. */
export type Line =
  | BatchLine
  | { readonly file: string } & (Finding | { readonly verdict: "error"; readonly message: string });

/** From a worker: it can take a job, it has begun another run for its job, or it is done. */
export type Report = "ready" | "running" | Line;

/** The line of a file that got no answer. */
export function failedLine(
  { file, options }: Job,
  reason: "error" | "timeout",
  message: string,
): Line {
  return options.opt === undefined
    ? { file, reason, steps: 0, message }
    : { file, verdict: "error", message };
}

async function work(job: Job, onRun: () => void): Promise<Line> {
  const { file, options } = job;
  try {
    if (options.opt === undefined) {
      return batchLine(file, makeRunner(options, onRun).run(await loadProgram(file, options)));
    }
    const subject = await loadSubject(file, { maxSteps: 0, ...options }, {}, onRun);
    onRun();
    return { file, ...await tryOptimizer(new Optimizer(options), subject) };
  } catch (error) {
    const expected = error instanceof LoadError || error instanceof CommandError;
    return failedLine(job, "error", expected ? error.message : `internal error: ${error}`);
  }
}

/** Answers jobs for as long as the thread lives. */
export function serveBatch(): void {
  // Only a worker calls this, and its global scope has these two.
  const scope = globalThis as unknown as {
    onmessage(event: MessageEvent<Job>): void;
    postMessage(report: Report): void;
  };
  scope.onmessage = async ({ data }): Promise<void> =>
    scope.postMessage(await work(data, () => scope.postMessage("running")));
  scope.postMessage("ready");
}

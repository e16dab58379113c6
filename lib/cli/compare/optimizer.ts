import { LoadError } from "../../ir/load_error.ts";
import type { Module } from "../../ir/module.ts";
import { CommandError } from "../command_error.ts";
import { loadWhole } from "./load_whole.ts";
import { DEFAULTS, type RunnerValues } from "./options.ts";
import { runTool, type ToolRun } from "./run_tool.ts";
import { splitWords } from "./split_words.ts";

/** The optimiser gave no module. */
export interface OptimizerFailure {
  readonly verdict: "optimizer-crashed" | "optimizer-failed" | "optimizer-timeout";
  readonly message: string;
  /** The start of what it wrote to standard error. */
  readonly stderr: string;
}

/** What the optimiser made. */
export interface Optimized {
  readonly module: Module;
  readonly bytes: Uint8Array;
  readonly stderr: string;
}

const MOST_SHOWN = 4000;
/** A wrapper such as a shell or clang's driver turns a signal into a status. */
const CRASH_REPORT = /PLEASE submit a bug report|^Stack dump:|^LLVM ERROR:|Sanitizer/m;

function failure(
  run: ToolRun,
  verdict: OptimizerFailure["verdict"],
  what: string,
): OptimizerFailure {
  const stderr = run.stderr.replace(/^BISECT: .*\n/gm, "").slice(0, MOST_SHOWN);
  return { verdict, message: `The optimiser ${what}.`, stderr };
}

/** The command of `--opt`. */
export class Optimizer {
  readonly words: readonly string[];

  constructor(readonly options: RunnerValues) {
    this.words = splitWords(options.opt ?? "");
    if (!this.words[0]) {
      throw new CommandError("--opt must name the optimiser, as in --opt 'opt -O2'");
    }
  }

  /** Runs it on a module, with further words. `name` is what reports call its output. */
  async run(
    input: Uint8Array,
    further: readonly string[] = [],
    name = "<optimised>",
  ): Promise<Optimized | OptimizerFailure> {
    const { timeout = DEFAULTS.timeout } = this.options;
    const run = await runTool([...this.words, ...further], input, timeout);
    const { code, signal, killed, stdout: bytes, stderr } = run;
    if (killed === "timeout") {
      return failure(run, "optimizer-timeout", `took more than ${timeout} s`);
    }
    if (killed === "output") return failure(run, "optimizer-failed", "wrote more than 1 GiB");
    if (signal !== null) return failure(run, "optimizer-crashed", `crashed with ${signal}`);
    if (code !== 0) {
      return code > 128 && code < 160 || code < 0 || CRASH_REPORT.test(stderr)
        ? failure(run, "optimizer-crashed", `crashed with status ${code}`)
        : failure(run, "optimizer-failed", `ended with status ${code}`);
    }
    try {
      return { module: await loadWhole({ name, bytes }, this.options), bytes, stderr };
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      return failure(run, "optimizer-failed", `wrote no valid module: ${error.message}`);
    }
  }
}

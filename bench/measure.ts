/** What a whole process costs: time, CPU time and peak memory. @module */
import { ROOT, tool } from "../tests/llvm/tools.ts";

/** What one process used, and wrote. */
export interface Measurement {
  /** Seconds from its start to its end. */
  wall: number;
  /** Seconds of user and system time, over all its threads. */
  cpu: number;
  /** Its largest resident set. */
  peakBytes: number;
  stdout: string;
}

/** How to run what is measured. */
export interface MeasureOptions {
  /** Sends standard output to /dev/null. */
  discard?: boolean;
  /** The exit status that means success; 0 by default. */
  code?: number;
  /** When to give up; after 300 by default. */
  limitSeconds?: number;
}

/** A run that gave no figure: it failed, took too long, or printed the wrong thing. */
export class FailedRun extends Error {}

/** Measures commands, one at a time, in a scratch folder. */
export class Meter {
  private constructor(readonly folder: string) {}

  /** A meter whose commands run in `folder`. */
  static async create(folder: string): Promise<Meter> {
    await tool("clang-22", ["-O1", `${ROOT}bench/rusage.c`, "-o", `${folder}/rusage`]);
    return new Meter(folder);
  }

  /** Runs a command once. */
  async measure(command: readonly string[], options: MeasureOptions = {}): Promise<Measurement> {
    const { discard = false, code: expected = 0, limitSeconds = 300 } = options;
    const report = `${this.folder}/usage.json`;
    const output = await new Deno.Command(`${this.folder}/rusage`, {
      args: [report, String(limitSeconds), ...command],
      cwd: this.folder,
      stdin: "null",
      stdout: discard ? "null" : "piped",
    }).output();
    if (!output.success) throw new Error(`cannot measure ${command[0]}`);
    const { wall, cpu, peakBytes, code, late } = JSON.parse(await Deno.readTextFile(report));
    const decoder = new TextDecoder();
    if (late) throw new FailedRun(`${command.join(" ")} took over ${limitSeconds} s`);
    if (code !== expected) {
      const said = decoder.decode(output.stderr).split("\n", 4).join("\n");
      throw new FailedRun(`${command.join(" ")} ended with status ${code}\n${said}`);
    }
    return { wall, cpu, peakBytes, stdout: discard ? "" : decoder.decode(output.stdout) };
  }

  /** The medians of each command over several rounds. They take turns, so load hits all alike. */
  async compare(
    commands: readonly (readonly string[])[],
    rounds: number,
    options: MeasureOptions = {},
  ): Promise<Measurement[]> {
    const runs = commands.map((): Measurement[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [i, command] of commands.entries()) {
        runs[i].push(await this.measure(command, options));
      }
    }
    return runs.map((all) => ({
      wall: median(all.map((run) => run.wall)),
      cpu: median(all.map((run) => run.cpu)),
      peakBytes: median(all.map((run) => run.peakBytes)),
      stdout: all[0].stdout,
    }));
  }
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The run's figures, or undefined if it failed. That is reported, and the benchmark goes on. */
export async function attempt<T>(run: () => Promise<T>): Promise<T | undefined> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof FailedRun)) throw error;
    console.error(error.message);
    Deno.exitCode = 1;
    return undefined;
  }
}

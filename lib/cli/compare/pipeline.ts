import { isBitcode } from "../../read/bitcode/container.ts";
import { CommandError } from "../command_error.ts";
import type { Optimized, Optimizer, OptimizerFailure } from "./optimizer.ts";

/** One run of a pass on a function, a loop, a module or the like. */
export interface PassRun {
  readonly number: number;
  readonly name: string;
  readonly target: string;
}

/** A limit that no pipeline reaches. LLVM takes the greatest `int` for no bisection at all. */
export const ALL_RUNS = 2 ** 31 - 2;

/** The pass runs that an optimiser has listed. */
export function passRuns({ stderr }: Optimized): PassRun[] {
  return Array.from(
    stderr.matchAll(/^BISECT: running pass \((\d+)\) (.*?) on (.*?)\r?$/gm),
    ([, number, name, target]) => ({ number: Number(number), name, target }),
  );
}

/** An optimiser at work on one module, which can be stopped after any pass run. */
export class Pipeline {
  constructor(readonly optimizer: Optimizer, readonly input: Uint8Array) {}

  run(limit: number, further: string[] = [], name?: string): Promise<Optimized | OptimizerFailure> {
    const { optimizer, input } = this;
    const prefix = /(^|[/\\])clang[^/\\]*$/.test(optimizer.words[0]) ? ["-mllvm"] : [];
    return optimizer.run(input, [...prefix, `-opt-bisect-limit=${limit}`, ...further], name);
  }

  /** The module at a limit that was tried before: as text if the optimiser knows `-S`. */
  async snapshot(limit: number, name: string): Promise<Optimized> {
    const result = await this.run(limit, [], name);
    if ("verdict" in result) {
      throw new CommandError(`a second try went otherwise: ${result.message}`);
    }
    const text = isBitcode(result.bytes) ? await this.run(limit, ["-S"], name) : result;
    return "verdict" in text ? result : text;
  }
}

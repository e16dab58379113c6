/** Runs a module in each way that the tiers can share the work, for comparison. @module */
import { Context } from "../../lib/interpreter/context.ts";
import type { Outcome } from "../../lib/interpreter/outcome.ts";
import type { RunOptions } from "../../lib/interpreter/options.ts";
import type { Module } from "../../lib/ir/module.ts";
import { Budget } from "../../lib/jit/budget.ts";
import { wasmTier } from "../../lib/jit/wasm_tier.ts";
import { Libc } from "../../lib/libc/libc.ts";
import { HEADER } from "../../lib/memory/arena.ts";
import { formatReport } from "../../lib/trace/format_report.ts";
import { formatValue } from "../../lib/trace/format_value.ts";

/** Makes `auto` compile within a few steps what it would otherwise compile within millions. */
class Bargain extends Budget {
  override price(): number {
    return 200;
  }
  override affords(): boolean {
    return true;
  }
}

/** `hasty` is `auto` with the bargain above: it enters loops, and leaves out code that has not run. */
export type Mode = "interpreter" | "jit" | "hasty";

export function contextFor(module: Module, mode: Mode, options: Partial<RunOptions> = {}): Context {
  return new Context(module, { ...options, tier: mode === "hasty" ? "auto" : mode }, {
    runtime: (context) => new Libc(context, {}),
    tier: (context) => wasmTier(context, mode === "hasty" ? new Bargain() : undefined),
  });
}

/** All that can be observed of a run, and the state on which later addresses and draws depend. */
export function observation(context: Context, outcome: Outcome): Record<string, unknown> {
  const { reason, steps } = outcome;
  const returned = reason === "returned" && outcome.value !== undefined;
  return {
    reason,
    steps,
    value: returned
      ? formatValue(context, outcome.type, outcome.value)
      : "code" in outcome && outcome.code,
    report: formatReport(context, outcome),
    draws: context.random.draws,
    cursor: context.memory.arena.readCount(HEADER.cursor),
  };
}

/** Runs a whole program. `compiled` is the number of steps that ran as WebAssembly. */
export function runIn(module: Module, mode: Mode, options: Partial<RunOptions> = {}) {
  const context = contextFor(module, mode, options);
  const output: string[] = [];
  context.watch({
    onOutput: ({ fd, bytes }, { steps, depth, site }) =>
      output.push(
        `${fd} ${steps} ${depth} ${site?.function.name} ${new TextDecoder().decode(bytes)}`,
      ),
  });
  const seen = { ...observation(context, context.runProgram()), output };
  const compiled = context.tier?.statistics.steps ?? 0;
  context.dispose();
  return { seen, compiled };
}

import { type Demands, Reference } from "../../compare/reference.ts";
import type { Runner } from "../../compare/runner.ts";
import type { Module } from "../../ir/module.ts";
import { readInput } from "../input.ts";
import type { Finding } from "./finding.ts";
import { loadWhole } from "./load_whole.ts";
import { makeRunner } from "./make_runner.ts";
import type { Optimizer } from "./optimizer.ts";
import { DEFAULTS, type RunnerValues } from "./options.ts";

/** A module that an optimiser is tried on. */
export interface Subject {
  readonly bytes: Uint8Array;
  readonly module: Module;
  readonly reference: Reference;
}

/** A runner with limits by default: a reduction soon makes an endless loop. */
export function boundedRunner(options: RunnerValues, onRun?: () => void): Runner {
  const { maxSteps = DEFAULTS.checkSteps, timeout = DEFAULTS.timeout } = options;
  return makeRunner({ ...options, maxSteps, timeout }, onRun);
}

/** Loads and runs the module at a path. */
export async function loadSubject(
  path: string,
  options: RunnerValues,
  demands: Demands = {},
  onRun?: () => void,
): Promise<Subject> {
  const runner = boundedRunner(options, onRun);
  const input = readInput(path);
  const module = await loadWhole(input, options);
  return { bytes: input.bytes, module, reference: new Reference(runner, module, demands) };
}

/** Whether the optimiser miscompiles it. The optimiser is not started for a module that cannot tell. */
export async function tryOptimizer(
  optimizer: Optimizer,
  { bytes, reference }: Subject,
  locate = true,
): Promise<Finding> {
  const result = reference.refusal ?? await optimizer.run(bytes);
  return "verdict" in result ? result : reference.judge(result.module, locate);
}

/** What keeps a reduction from drifting to a module whose result means nothing. */
export function cleanliness({ allowUninit }: { readonly allowUninit?: boolean }): Demands {
  return { definedResult: true, initialisedReads: !allowUninit };
}

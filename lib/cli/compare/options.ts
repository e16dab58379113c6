/** The options of the commands that compare. @module */
import { EVENT_KINDS } from "../../trace/event_kinds.ts";
import type { OptionTable, OptionValues } from "../option.ts";
import { MODULE_OPTIONS } from "../options.ts";

/** What holds unless an option says otherwise. */
export const DEFAULTS = { checkSteps: 100_000_000, timeout: 60, context: 3 } as const;

const SHARED = {
  arg: { kind: "text", placeholder: "WORD", repeat: true, help: "Give the program an argument" },
  json: { kind: "switch", help: "Write the answer as one line of JSON" },
} as const satisfies OptionTable;

const OPTIMIZER = {
  opt: {
    kind: "text",
    placeholder: "COMMAND",
    help: "The optimiser; it reads a module on standard input and writes one on standard output",
  },
  timeout: {
    kind: "count",
    default: DEFAULTS.timeout,
    help: "The seconds that the optimiser, and each run, may take; 0 for no limit",
  },
} as const satisfies OptionTable;

// A verdict must hold for all free choices, so nothing may fix them.
const { undefBehavior: _undef, nanBehavior: _nan, deterministic: _zero, ...JUDGED } =
  MODULE_OPTIONS;

export const DIFF_OPTIONS = {
  refine: { kind: "switch", help: "Ask whether module B refines module A" },
  ignore: {
    kind: "choice",
    choices: ["addresses", "steps"],
    repeat: true,
    help: "Pass over differences in",
  },
  only: {
    kind: "choice",
    choices: [...EVENT_KINDS, "end"],
    repeat: true,
    help: "Compare only these kinds of event",
  },
  context: {
    kind: "count",
    max: 10_000,
    short: "C",
    default: DEFAULTS.context,
    help: "How many events before the difference are shown",
  },
  color: {
    kind: "choice",
    choices: ["auto", "always", "never"],
    default: "auto",
    help: "When to use colour",
  },
  timeout: {
    kind: "count",
    default: 0,
    help: "With --refine, the seconds that each run may take; 0 for no limit",
  },
  ...SHARED,
  ...MODULE_OPTIONS,
} as const satisfies OptionTable;

export const CHECK_OPTIONS = {
  ...OPTIMIZER,
  allowUninit: {
    kind: "switch",
    help: "Let FILE read uninitialised memory, if that has no effect",
  },
  quiet: { kind: "switch", short: "q", help: "Print nothing, and do not look for the place" },
  ...SHARED,
  ...JUDGED,
  maxSteps: { ...MODULE_OPTIONS.maxSteps, default: DEFAULTS.checkSteps },
} as const satisfies OptionTable;

export const BISECT_OPTIONS = {
  ...OPTIMIZER,
  output: {
    kind: "file",
    placeholder: "STEM",
    short: "o",
    help: "Save the IR as STEM.before.ll and STEM.after.ll; by default, FILE's name is the stem",
  },
  ...SHARED,
  ...JUDGED,
  maxSteps: CHECK_OPTIONS.maxSteps,
} as const satisfies OptionTable;

export const REDUCE_OPTIONS = {
  ...OPTIMIZER,
  output: { kind: "file", placeholder: "OUT", short: "o", help: "Where the reduced module goes" },
  llvmReduce: {
    kind: "file",
    placeholder: "PROGRAM",
    help: "The llvm-reduce to drive; by default, the one that goes with the optimiser",
  },
  allowUninit: CHECK_OPTIONS.allowUninit,
  ...SHARED,
  ...JUDGED,
  maxSteps: {
    kind: "count",
    help: "The limit on instructions run; by default, ten times FILE's and a million",
  },
} as const satisfies OptionTable;

export const BATCH_OPTIONS = {
  ...OPTIMIZER,
  jobs: {
    kind: "count",
    min: 1,
    max: 1024,
    short: "j",
    help: "Threads; by default, one for each core",
  },
  ...SHARED,
  json: { kind: "switch", help: "Write the summary, on standard error, as JSON too" },
  ...MODULE_OPTIONS,
} as const satisfies OptionTable;

/** What all of these commands know of how to load and run a module. */
export type RunnerValues = OptionValues<typeof MODULE_OPTIONS & typeof SHARED & typeof OPTIMIZER>;

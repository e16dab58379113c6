/** The options of a run, in the groups that commands share. @module */
import { DEFAULT_OPTIONS } from "../interpreter/options.ts";
import { EVENT_KINDS } from "../trace/event_kinds.ts";
import type { OptionTable, OptionValues } from "./option.ts";

/** What every command takes. */
export const COMMON_OPTIONS = {
  config: {
    kind: "file",
    placeholder: "FILE",
    help: "Read options from JSON with comments; flags win",
  },
  help: { kind: "switch", short: "h", help: "Show this help" },
  version: { kind: "switch", help: "Show the version" },
} as const satisfies OptionTable;

/** What decides how a module is loaded and run, in any command. */
export const MODULE_OPTIONS = {
  entryFunction: {
    kind: "text",
    placeholder: "NAME",
    default: "main",
    help: "The function to run",
  },
  fakeArgv0: {
    kind: "text",
    placeholder: "NAME",
    help: "The program's argv[0], in place of the file's name",
  },
  extraModule: { kind: "file", placeholder: "FILE", repeat: true, help: "Link in another module" },
  disableVerify: { kind: "switch", help: "Do not verify the modules" },
  maxMem: {
    kind: "count",
    default: DEFAULT_OPTIONS.maxMem,
    help: "The limit on bytes of stack, heap and globals; 0 for none",
  },
  maxStackDepth: {
    kind: "count",
    default: DEFAULT_OPTIONS.maxStackDepth,
    help: "The limit on frames; 0 for none",
  },
  maxSteps: {
    kind: "count",
    default: DEFAULT_OPTIONS.maxSteps,
    help: "The limit on instructions run; 0 for none",
  },
  vscale: {
    kind: "count",
    min: 1,
    default: DEFAULT_OPTIONS.vscale,
    help: "The multiple of scalable vectors, a power of two",
  },
  seed: { kind: "word", default: Number(DEFAULT_OPTIONS.seed), help: "Seeds the free choices" },
  undefBehavior: {
    kind: "choice",
    choices: ["nondet", "zero", "poison"],
    default: DEFAULT_OPTIONS.undefBehavior,
    help: "What uninitialised memory reads as",
  },
  nanBehavior: {
    kind: "choice",
    choices: ["nondet", "preferred", "quieting", "unchanged", "target-specific"],
    default: DEFAULT_OPTIONS.nanBehavior,
    help: "Which payload a NaN result has",
  },
  deterministic: {
    kind: "switch",
    help: "Make each free choice zero, and each NaN the preferred one",
  },
  fuseFmuladd: {
    kind: "switch",
    default: DEFAULT_OPTIONS.fuseFmuladd,
    help: "Round llvm.fmuladd once",
  },
  integerProvenance: {
    kind: "switch",
    default: DEFAULT_OPTIONS.integerProvenance,
    help: "Let a pointer survive a copy through memory as an integer",
  },
  strict: {
    kind: "switch",
    help: "Also check noalias, captures, memory(...) and the like; slower",
  },
  tier: {
    kind: "choice",
    choices: ["auto", "interpreter", "jit"],
    default: DEFAULT_OPTIONS.tier,
    help: "Compile hot code to WebAssembly, none, or all",
  },
} as const satisfies OptionTable;

/** What a plain run takes besides. */
export const RUN_OPTIONS = {
  dir: {
    kind: "folder",
    placeholder: "PATH",
    repeat: true,
    help: "Let the program read and write the files in a folder",
  },
  env: {
    kind: "text",
    placeholder: "NAME[=VALUE]",
    repeat: true,
    help: "Give the program an environment variable; without a value, ours",
  },
  checkLeaks: { kind: "switch", help: "Fail if heap objects are unreachable at the end" },
  errorExitCode: {
    kind: "count",
    max: 255,
    default: 1,
    help: "The exit status when loading or running fails",
  },
  verbose: { kind: "switch", help: "Print each instruction and its value to standard error" },
  stats: { kind: "switch", help: "Print steps, time and the share of each tier to standard error" },
  trace: {
    kind: "file",
    placeholder: "FILE",
    bare: "-",
    help: "Write the events as JSON lines, to standard output or a file",
  },
  traceEvents: {
    kind: "choice",
    choices: EVENT_KINDS,
    repeat: true,
    help: "Trace only these kinds of event",
  },
  traceFunction: {
    kind: "text",
    placeholder: "NAME",
    repeat: true,
    help: "Trace only the events in this function",
  },
  traceSteps: {
    kind: "text",
    placeholder: "FIRST..LAST",
    help: "Trace only these steps; either end may be left out",
  },
  traceLast: { kind: "count", help: "Trace only the last N events" },
} as const satisfies OptionTable;

/** The options that a plain run was given. */
export type RunValues = OptionValues<typeof MODULE_OPTIONS & typeof RUN_OPTIONS> & {
  readonly config?: string;
};

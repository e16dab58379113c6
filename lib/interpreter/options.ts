/** The options of a run. They match the command line's, in camel case. */
export interface RunOptions {
  /** An allocation fails when the live bytes would reach this; 0 for no limit. */
  readonly maxMem: number;
  /** The most frames on the stack; 0 for no limit. */
  readonly maxStackDepth: number;
  /** The most instructions that one run executes, phis not counted; 0 for no limit. */
  readonly maxSteps: number;
  /** The multiple of scalable vectors; a power of two. */
  readonly vscale: number;
  /** Seeds the free choices. */
  readonly seed: number | bigint;
  /** What uninitialised memory reads as. */
  readonly undefBehavior: "nondet" | "zero" | "poison";
  /** Which payload a NaN result has. */
  readonly nanBehavior: "nondet" | "preferred" | "quieting" | "unchanged" | "target-specific";
  /** Makes each free choice zero, and each NaN result the positive preferred one. */
  readonly deterministic: boolean;
  /** Whether `llvm.fmuladd` rounds once. */
  readonly fuseFmuladd: boolean;
  /** Whether a pointer that is copied through memory as an integer can be used again. */
  readonly integerProvenance: boolean;
  /** Whether to check the promises that need tracking, such as `noalias`. */
  readonly strict: boolean;
  /** `auto` compiles hot code to WebAssembly, `jit` all code, `interpreter` none. */
  readonly tier: "auto" | "interpreter" | "jit";
}

/** The options of a run that sets none. */
export const DEFAULT_OPTIONS: RunOptions = {
  maxMem: 0,
  maxStackDepth: 256,
  maxSteps: 0,
  vscale: 4,
  seed: 0,
  undefBehavior: "nondet",
  nanBehavior: "nondet",
  deterministic: false,
  fuseFmuladd: true,
  integerProvenance: true,
  strict: false,
  tier: "auto",
};

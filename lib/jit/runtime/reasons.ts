/** Why compiled code is left, as `--stats` says it. */
export const REASONS = {
  guard: "a check that failed",
  cold: "code that had not run",
  newCallee: "a new callee",
  constant: "a constant with an effect",
  result: "a result that it cannot hold",
  outdated: "a callee that has changed",
  uncompiled: "a callee that is not compiled",
  call: "a call that is not compiled",
  task: "a library function that uses the stack",
  instruction: "an instruction that is not compiled",
  boxes: "many values of rare types",
  room: "a limit on depth or memory",
  fuel: "the end of a time slice",
  end: "the end of the run",
} as const;

/** One of {@link REASONS}. */
export type Reason = typeof REASONS[keyof typeof REASONS];

/** The reasons that compiling again, with what is known by then, can do away with. */
export const CURABLE: ReadonlySet<Reason> = new Set([
  REASONS.guard,
  REASONS.cold,
  REASONS.newCallee,
  REASONS.constant,
  REASONS.result,
  REASONS.outdated,
]);

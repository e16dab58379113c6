/** What a suite of benchmarks is given. @module */
import type { Meter } from "./measure.ts";

/** The user's choices, and the means to measure. */
export interface Bench {
  /** Its folder is the suite's own, and is removed afterwards. */
  meter: Meter;
  /** Smaller sizes, for a rough answer soon. */
  quick: boolean;
  /** Only rows whose name holds this text are wanted. */
  filter: string;
}

/** Measures one subject and prints its tables. */
export type Suite = (bench: Bench) => Promise<void>;

import { compare, copy, find } from "./bytes.ts";
import { expose, recover, reveal } from "./exposure.ts";
import { allocate, reallocate, release } from "./heap.ts";

/** The routines by name. */
export const ROUTINES = {
  copy,
  find,
  compare,
  expose,
  reveal,
  recover,
  allocate,
  reallocate,
  release,
} as const;

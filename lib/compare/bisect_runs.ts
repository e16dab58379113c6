/** What a prefix of the pipeline makes of a module. `unknown` if it cannot be told. */
export type Probe = "good" | "bad" | "unknown";

/** Where a pipeline turns bad. */
export interface Boundary {
  /** A number of pass runs after which the module is good. */
  readonly good: number;
  /** One after which it is bad: the next, unless all in between are `unknown`. */
  readonly bad: number;
}

/**
 * Narrows down where a pipeline goes wrong, given that it is good after 0 pass runs and bad after
 * `count`. Like `git bisect`, it goes round the points that cannot be judged.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { bisectRuns } from "../../mod.ts";
 *
 * const { bad } = await bisectRuns(100, (limit) => limit < 42 ? "good" : "bad");
 * assertEquals(bad, 42);
 * ```
 */
export async function bisectRuns(
  count: number,
  probe: (limit: number) => Probe | Promise<Probe>,
): Promise<Boundary> {
  let good = 0;
  let bad = count;
  const unknown = new Set<number>();
  for (;;) {
    const limit = nextLimit(good, bad, unknown);
    if (limit === undefined) return { good, bad };
    const answer = await probe(limit);
    if (answer === "good") good = limit;
    else if (answer === "bad") bad = limit;
    else unknown.add(limit);
  }
}

/** The middle of the widest stretch that is not yet tried: unknown points tend to come in runs. */
function nextLimit(good: number, bad: number, unknown: ReadonlySet<number>): number | undefined {
  const inside = [...unknown].filter((limit) => limit > good && limit < bad);
  const tried = [good, ...inside.sort((a, b) => a - b), bad];
  let widest = 1;
  let middle: number | undefined;
  for (let at = 1; at < tried.length; at++) {
    const width = tried[at] - tried[at - 1];
    if (width <= widest) continue;
    widest = width;
    middle = tried[at - 1] + (width >> 1);
  }
  return middle;
}

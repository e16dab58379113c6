import type { Context } from "../interpreter/context.ts";
import type { RunOptions } from "../interpreter/options.ts";

/** One of the ways in which a module may run, all of which the Language Reference allows. */
export interface Variation {
  /** Completes a sentence about a run, such as "with seed 3"; empty for the plain run. */
  readonly label: string;
  readonly options?: Partial<RunOptions>;
  /** Called before the run starts. */
  prepare?(context: Context): void;
}

/** The run as the user's options have it. */
export const PLAIN: Variation = { label: "" };

function invert({ random }: Context): void {
  random.inverted = true;
}

/** Differs from the plain run in each bit of each free choice, so no coin falls the same way. */
export const INVERTED: Variation = { label: "with each free choice inverted", prepare: invert };

/** Runs with other free choices: the extremes, which chance would not hit, and further seeds. */
export function otherChoices(seed: number | bigint, seeds: number): Variation[] {
  return [
    INVERTED,
    { label: "with each free choice zero", options: { deterministic: true } },
    { label: "with each free choice all ones", options: { deterministic: true }, prepare: invert },
    ...Array.from({ length: seeds }, (_, at) => BigInt(seed) + BigInt(at + 1))
      .map((seed) => ({ label: `with seed ${seed}`, options: { seed } })),
  ];
}

/** Lays objects out downward, far from the usual addresses. `lower` picks one at or below `base`. */
function layout(label: string, lower: (base: number, align: number) => number): Variation {
  return {
    label,
    prepare({ memory: { objects } }: Context): void {
      const floors = new Map<number, number>();
      objects.addresses.placement = (size, align, limit) => {
        const top = Math.min(limit / 2, 2 ** 46);
        const base = lower((floors.get(top) ?? top) - size - 2, align);
        if (base < top / 2) return 0;
        floors.set(top, base);
        return base;
      };
    },
  };
}

function alignDown(address: number, align: number): number {
  return Math.floor(address / align) * align;
}

/** Each object has the alignment that it asks for and no more, so no access is aligned by luck. */
export const LEAST_ALIGNED: Variation = layout(
  "with objects at other addresses, aligned no more than they ask for",
  (base, align) => alignDown(base - align, 2 * align) + align,
);

/** Layouts that differ from the usual one in order, distance and alignment. */
export const OTHER_LAYOUTS: readonly Variation[] = [
  LEAST_ALIGNED,
  layout("with objects at other addresses", (base, align) => alignDown(base, Math.max(align, 256))),
  layout("with objects at other addresses", (base, align) => alignDown(base - base % 997, align)),
];

/** Both variations at once. */
export function combine(first: Variation, second: Variation): Variation {
  return {
    label: `${first.label} and ${second.label}`,
    options: { ...first.options, ...second.options },
    prepare(context: Context): void {
      first.prepare?.(context);
      second.prepare?.(context);
    },
  };
}

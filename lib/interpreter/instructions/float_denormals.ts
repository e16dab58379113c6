import { type FloatFormat, isNegative, isSubnormal, zero } from "../../numeric/float_format.ts";
import type { Site } from "../../value/site.ts";

/** What becomes of a denormal: it stays, or turns into the zero of its sign, or into +0. */
export type DenormalMode = "ieee" | "preservesign" | "positivezero";

/** By their numbers in `denormal_fpenv`. The last is `dynamic`, and our environment never flushes. */
const MODES: readonly DenormalMode[] = ["ieee", "preservesign", "positivezero", "ieee"];

/** The mode of a site's function for operands or results of a format. */
export function denormalMode(
  site: Site | undefined,
  format: Pick<FloatFormat, "kind">,
  side: "input" | "output",
): DenormalMode {
  const packed = Number(site?.function.attributes.function.integer("denormal_fpenv") ?? 0n);
  return MODES[packed >> (format.kind === "float" ? 4 : 0) + (side === "input" ? 2 : 0) & 3];
}

/** Whether no operation at a site flushes a denormal. */
export function hasIeeeDenormals(site: Site | undefined): boolean {
  return (["float", "double"] as const).every((kind) =>
    denormalMode(site, { kind }, "input") === "ieee" &&
    denormalMode(site, { kind }, "output") === "ieee"
  );
}

/** The value, or the zero that the mode makes of a denormal. */
export function flush(mode: DenormalMode, format: FloatFormat, bits: bigint): bigint {
  if (mode === "ieee" || !isSubnormal(format, bits)) return bits;
  return zero(format, mode === "preservesign" && isNegative(format, bits));
}

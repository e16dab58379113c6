import { convertNan } from "../../numeric/float_convert.ts";
import {
  type FloatFormat,
  isNan,
  isSignaling,
  makeNan,
  nanPayload,
  preferredNan,
  withSign,
} from "../../numeric/float_format.ts";
import type { Context } from "../context.ts";

/** The payloads that the target adds to those of all targets, given the NaNs among the operands. */
function extraNans(
  { module, random }: Context,
  from: FloatFormat,
  to: FloatFormat,
  nans: readonly bigint[],
): bigint[] {
  if (module.triple.startsWith("sparc")) return [makeNan(to, false, false, -1n)];
  const unusual = nans.some((nan) => nanPayload(from, nan) !== 0n);
  if (!module.triple.startsWith("wasm") || !unusual) return [];
  return [makeNan(to, false, false, random.bits(to.payloadBits))];
}

/**
 * The NaN that an operation on `operands` returns, among those that "Behavior of Floating-Point NaN
 * values" allows and `nanBehavior` selects. A constrained operation must return a quiet one.
 */
export function chooseNan(
  context: Context,
  from: FloatFormat,
  to: FloatFormat,
  operands: readonly bigint[],
  constrained: boolean,
): bigint {
  const { random, options: { nanBehavior, deterministic } } = context;
  const negative = random.coin();
  if (deterministic) return preferredNan(to);
  const nans = operands.filter((bits) => isNan(from, bits));
  const quieted = nans.map((nan) => convertNan(from, to, nan, false));
  // A signalling NaN that loses all its payload would be an infinity, so it can only be quieted.
  const unchanged = nans.map((nan, at) =>
    !constrained && isSignaling(from, nan) && nanPayload(to, quieted[at]) !== 0n
      ? convertNan(from, to, nan, true)
      : quieted[at]
  );
  const allows = (behavior: typeof nanBehavior): boolean =>
    nanBehavior === behavior || nanBehavior === "nondet";
  const choices = new Set([
    ...allows("preferred") ? [preferredNan(to)] : [],
    ...allows("quieting") ? quieted : [],
    ...allows("unchanged") ? unchanged : [],
    ...allows("target-specific") ? extraNans(context, from, to, nans) : [],
  ].map((nan) => withSign(to, nan, negative)));
  if (choices.size === 0) return preferredNan(to, negative);
  return [...choices][random.below(choices.size)];
}

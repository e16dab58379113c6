import type { AttributeSet, IntegerRange } from "../ir/attributes.ts";
import type { Instruction } from "../ir/instructions.ts";
import { integerOperands } from "../ir/metadata.ts";
import { scalarType, type Type } from "../ir/types.ts";
import { FLOAT_FORMATS, floatClass } from "../numeric/float_format.ts";
import { floatBits } from "../value/float.ts";
import { undefinedBehavior } from "../value/halt.ts";
import { Pointer } from "../value/pointer.ts";
import { findPoison } from "../value/shapes.ts";
import { Poison, type Scalar, type Value } from "../value/value.ts";
import type { Context } from "./context.ts";

/** What attributes and metadata promise about one value. Zero and empty promise nothing. */
export interface Constraints {
  readonly type: Type;
  /** Names the value in reports, such as "Argument 2". */
  readonly subject: string;
  noundef: boolean;
  nonnull: boolean;
  align: number;
  dereferenceable: number;
  dereferenceableOrNull: number;
  /** The value lies in one range of each list. */
  readonly ranges: (readonly IntegerRange[])[];
  nofpclass: number;
  /** Whether anything above makes poison when it is broken. */
  poisons: boolean;
}

/** The constraints that attribute sets and an instruction's metadata put on a value, if any. */
export function constraintsOf(
  type: Type,
  subject: string,
  sets: readonly AttributeSet[],
  metadata?: Instruction["metadata"],
  dereferenceable = 0,
): Constraints | undefined {
  const all: Constraints = {
    type,
    subject,
    noundef: false,
    nonnull: false,
    align: 0,
    dereferenceable,
    dereferenceableOrNull: 0,
    ranges: [],
    nofpclass: 0,
    poisons: false,
  };
  const add = (name: string, number: () => number): void => {
    if (name === "noundef" || name === "nonnull") all[name] = true;
    else if (name === "align" || name === "dereferenceable") {
      all[name] = Math.max(all[name], number());
    } else if (name === "dereferenceable_or_null") {
      all.dereferenceableOrNull = Math.max(all.dereferenceableOrNull, number());
    } else if (name === "nofpclass") all.nofpclass |= number();
  };
  for (const set of sets) {
    for (const [name, value] of set.known) add(name, () => Number(value));
    if (set.has("range")) all.ranges.push(set.ranges("range"));
  }
  const lane = scalarType(type);
  for (const { name, node } of metadata ?? []) {
    add(name, () => Number(BigInt.asUintN(64, integerOperands(node)[0] ?? 0n)));
    if (name !== "range" || lane.kind !== "integer") continue;
    const bounds = integerOperands(node);
    all.ranges.push(Array.from({ length: bounds.length >> 1 }, (_, at) => ({
      bits: lane.bits,
      lower: bounds[2 * at],
      upper: bounds[2 * at + 1],
    })));
  }
  // On a `byval` argument, `align` is a demand on the copy's access, and so no source of poison.
  if (all.align === 1 || sets.some((set) => set.has("byval"))) all.align = 0;
  // Both forms of `dereferenceable` imply `noundef`.
  all.noundef ||= all.dereferenceable > 0 || all.dereferenceableOrNull > 0;
  all.poisons = all.nonnull || all.align > 0 || all.ranges.length > 0 || all.nofpclass !== 0;
  return all.noundef || all.poisons ? all : undefined;
}

/** Whether a signed integer lies in a range, which may wrap. */
export function inRange({ lower, upper }: IntegerRange, value: number | bigint): boolean {
  return lower <= upper ? value >= lower && value < upper : value >= lower || value < upper;
}

/** The name of the poison-making constraint that a lane breaks. */
function broken(context: Context, all: Constraints, lane: Scalar, type: Type): string | undefined {
  if (lane instanceof Pointer && type.kind === "pointer") {
    if (all.nonnull && context.shapes.isNull(lane, type.addressSpace)) return "nonnull";
    const low = lane.far === undefined ? lane.address : Number(BigInt.asUintN(40, lane.far));
    if (all.align > 0 && low % all.align !== 0) return `align ${all.align}`;
  }
  if (typeof lane === "object") return undefined;
  if (type.kind === "float") {
    const kind = floatClass(FLOAT_FORMATS[type.format], floatBits(type, lane));
    return (kind & all.nofpclass) !== 0 ? "nofpclass" : undefined;
  }
  for (const ranges of all.ranges) {
    if (!ranges.some((range) => inRange(range, lane))) return "range";
  }
  return undefined;
}

/** Whether a value is a scalar that keeps its constraints, so that `enforce` leaves it as it is. */
export function plainlyKeeps(context: Context, all: Constraints, value: Value): boolean {
  if (typeof value === "object") {
    if (!(value instanceof Pointer)) return false;
    const size = Math.max(all.dereferenceable, all.dereferenceableOrNull);
    if (size > 0 && !context.memory.isDereferenceable(value, size)) return false;
  }
  return !all.poisons || broken(context, all, value, all.type) === undefined;
}

/** The value, with poison where it breaks a constraint. Ends the run where that is undefined. */
export function enforce(context: Context, all: Constraints, value: Value): Value {
  return plainlyKeeps(context, all, value) ? value : enforceFully(context, all, value);
}

function enforceFully(context: Context, all: Constraints, value: Value): Value {
  if (all.poisons) {
    value = context.shapes.map(all.type, value, (lane, type) => {
      const cause = broken(context, all, lane, type);
      return cause === undefined ? lane : new Poison(context.site, cause, [lane], [type]);
    });
  }
  if (!all.noundef || typeof value !== "object") return value;
  const size = Math.max(all.dereferenceable, all.dereferenceableOrNull);
  const poison = findPoison(value);
  if (poison !== undefined) {
    const [kind, name] = size > 0
      ? ["dereferenceable-violation", "dereferenceable"] as const
      : ["noundef-violation", "noundef"] as const;
    undefinedBehavior(kind, `${all.subject} is poison, but is marked ${name}.`, { poison });
  }
  if (size > 0 && value instanceof Pointer && all.type.kind === "pointer") {
    const excused = all.dereferenceable === 0 &&
      context.shapes.isNull(value, all.type.addressSpace);
    if (!excused && !context.memory.isDereferenceable(value, size)) {
      const message = `${all.subject} is marked dereferenceable for ${size} bytes, but is not.`;
      undefinedBehavior("dereferenceable-violation", message, { pointer: value });
    }
  }
  return value;
}

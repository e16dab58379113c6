import type { Type } from "../../ir/types.ts";
import { hex } from "../../memory/access.ts";
import { type Evidence, undefinedBehavior } from "../../value/halt.ts";
import { signed, unsigned } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { findPoison } from "../../value/shapes.ts";
import { Poison, type Value } from "../../value/value.ts";
import { inRange } from "../constraints.ts";
import type { Context } from "../context.ts";
import { laneBits } from "../instructions/integer.ts";
import { addressSpace } from "./addresses.ts";
import type { Intrinsic } from "./intrinsic.ts";

/** From the defined operands of a bundle: how they break it, if they do. */
type BundleCheck = (context: Context, values: Value[], types: Type[]) => string | undefined;

function isInteger(value: Value | undefined): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

const dereferenceable = (orNull: boolean): BundleCheck => (context, [pointer, size], [type]) => {
  if (!(pointer instanceof Pointer) || !isInteger(size)) return undefined;
  if (orNull && context.shapes.isNull(pointer, addressSpace(type))) return undefined;
  if (context.memory.isDereferenceable(pointer, Number(size))) return undefined;
  return `there are no ${size} live bytes at ${hex(pointer.bits)}`;
};

const BUNDLES = new Map<string, BundleCheck>([
  ["noundef", () => undefined],
  ["dereferenceable", dereferenceable(false)],
  ["dereferenceable_or_null", dereferenceable(true)],
  ["nonnull", ({ shapes }, [pointer], [type]) => {
    const isNull = pointer instanceof Pointer && shapes.isNull(pointer, addressSpace(type));
    return isNull ? "the pointer is null" : undefined;
  }],
  ["align", ({ shapes: { layout } }, [pointer, alignment, offset = 0], types) => {
    if (!(pointer instanceof Pointer) || !isInteger(alignment) || !isInteger(offset)) return;
    const { indexBits } = layout.pointer(addressSpace(types[0]));
    const address = BigInt.asUintN(indexBits, pointer.bits - signed(offset));
    const align = unsigned(laneBits(types[1]), alignment);
    // An alignment that is no power of two holds only of address 0.
    const isPower = align !== 0n && (align & align - 1n) === 0n;
    if (address === 0n || isPower && address % align === 0n) return undefined;
    return `the address ${hex(address)} does not have the alignment ${align}`;
  }],
  ["separate_storage", ({ memory: { exposure, objects } }, [a, b]) => {
    if (!(a instanceof Pointer) || !(b instanceof Pointer)) return undefined;
    const first = exposure.resolve(a);
    const shared = objects.exists(first) && first.sharesObject(exposure.resolve(b));
    return shared ? "both pointers are based on one object" : undefined;
  }],
  ["range", (_, [value, lower, upper], [type]) => {
    if (!isInteger(value) || !isInteger(lower) || !isInteger(upper)) return undefined;
    const range = { bits: laneBits(type), lower: signed(lower), upper: signed(upper) };
    return inRange(range, value) ? undefined : `${value} is not in [${lower}, ${upper})`;
  }],
]);

function fail(message: string, evidence?: Evidence): never {
  undefinedBehavior("false-assumption", message, evidence);
}

/** `llvm.assume`, which gets the operands of its bundles as further arguments. */
export const assume: Intrinsic = ({ context, operation }) => {
  const { bundles = [], operands = [] } = operation?.instruction ?? {};
  const checks = bundles.flatMap(({ tag, start, end }) => {
    const check = BUNDLES.get(tag);
    const types = operands.slice(start, end).map(({ type }) => type);
    return check === undefined ? [] : [{ tag, start, end, check, types }];
  });
  return (args) => {
    const [condition] = args;
    if (condition instanceof Poison) {
      fail("The assumed condition is poison.", { poison: condition });
    }
    if (condition === 0) fail("The assumed condition is false.");
    for (const { tag, start, end, check, types } of checks) {
      const values = args.slice(start, end);
      const [subject, size] = values;
      // No bytes are dereferenceable at any pointer, even a poison one.
      if (tag.startsWith("dereferenceable") && isInteger(size) && size <= 0) continue;
      const poison = findPoison(values);
      if (poison !== undefined) fail(`The assumption "${tag}" is made of poison.`, { poison });
      const reason = check(context, values, types);
      if (reason === undefined) continue;
      const pointer = subject instanceof Pointer ? subject : undefined;
      fail(`The assumption "${tag}" is false: ${reason}.`, { pointer });
    }
    return undefined;
  };
};

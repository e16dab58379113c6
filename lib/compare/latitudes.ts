/**
 * Results that the interpreter gives in one way, and that an optimiser may rightly give in another.
 * Seeds do not vary them, so a run is watched and has them changed under its feet.
 *
 * @module
 */
import type { Context } from "../interpreter/context.ts";
import type { EventHandler } from "../interpreter/events.ts";
import { FLAGS, type Instruction } from "../ir/instructions.ts";
import type { GlobalValue } from "../ir/module.ts";
import { scalarType } from "../ir/types.ts";
import { makeInteger } from "../value/integer.ts";
import { Pointer } from "../value/pointer.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";

/** One kind of result that the Language Reference or the C standard leaves open. */
export interface Latitude {
  /** Completes "The result depends on". */
  readonly what: string;
  /** `callee` is the declared function that the instruction calls, or else empty. */
  applies(instruction: Instruction, callee: string): boolean;
  /** Another result that it could have had, if there is one. */
  other(value: Value, instruction: Instruction, context: Context): Value | undefined;
}

/** The value of an operand of the instruction that has just run, unless reading it has an effect. */
export function operandValue(
  context: Context,
  { slot }: Instruction,
  at: number,
): Value | undefined {
  const { code, slots } = context.top;
  const input = code.operation(slot).inputs[at];
  return input === undefined || input.fresh !== undefined ? undefined : input.read(slots);
}

/** Moves each finite lane by a share of its size that `error` gives for the format's precision. */
function nudge(error: (precision: number) => number): Latitude["other"] {
  return (value, { type, slot }, { shapes }) =>
    shapes.map(type, value, (lane, type) => {
      if (type.kind !== "float" || typeof lane === "object") return lane;
      const single = type.format === "float";
      if (typeof lane === "bigint") return single || type.format === "double" ? lane : lane ^ 1n;
      // Errors that are all alike would cancel in a difference.
      const moved = lane * (1 + error(single ? 24 : 53) * (1 + slot % 3));
      return single ? Math.fround(moved) : moved;
    });
}

function symbolAt({ memory }: Context, value: Value | undefined): GlobalValue | undefined {
  const maker = value instanceof Pointer ? memory.objects.describe(value)?.maker : undefined;
  return maker?.kind === "global" ? maker.symbol : undefined;
}

/** Symbols may be merged if their contents agree and the address of one has no significance. */
function mayMerge(a: GlobalValue | undefined, b: GlobalValue | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return false;
  if (a.unnamedAddress === "" && b.unnamedAddress === "") return false;
  if (a.kind === "function" && b.kind === "function") return a.valueType === b.valueType;
  if (a.kind !== "variable" || b.kind !== "variable" || !a.isConstant || !b.isConstant) {
    return false;
  }
  const [x, y] = [a.initializer, b.initializer];
  return x === y || x?.kind === "string" && y?.kind === "string" && `${x.bytes}` === `${y.bytes}`;
}

/**
 * Pointers to two objects may be equal if one object does not hold its place, or ends where the
 * other begins. The interpreter leaves a gap between objects, and does not reuse an address.
 */
function mayTouch({ memory }: Context, a: Value | undefined, b: Value | undefined): boolean {
  if (!(a instanceof Pointer && b instanceof Pointer)) return false;
  const [x, y] = [a, b].map((pointer) => memory.objects.describe(pointer));
  if (x === undefined || y === undefined || a.slot === b.slot && a.serial === b.serial) {
    return false;
  }
  if (x.state !== "live" || y.state !== "live") return x.maker.kind === y.maker.kind;
  return a.address - (x.size ?? 0) === x.base && b.address === y.base ||
    b.address - (y.size ?? 0) === y.base && a.address === x.base;
}

const REWRITES = FLAGS.reassoc | FLAGS.arcp | FLAGS.contract | FLAGS.afn;
const INEXACT =
  /^(llvm\.)?(a?(sin|cos|tan)h?|atan2|exp(2|10|m1)?|log(2|10|1p)?|powi?|cbrt|erfc?)([fl]?$|\.)/;
const ORDERS = /^(w?mem|(str|wcs)n?(case)?)cmp$|^strcoll$/;
const TESTS =
  /^(bcmp|is(alnum|alpha|ascii|blank|cntrl|x?digit|graph|lower|print|punct|space|upper))$/;
const ALLOCATES = /^((m|c|re)alloc|aligned_alloc|_Zn[wa].*nothrow_t)$/;

const LATITUDES: readonly Latitude[] = [
  {
    what: "how fast-math flags are used",
    applies: ({ flags, opcode, type }) =>
      (flags & REWRITES) !== 0 && scalarType(type).kind === "float" &&
      !["phi", "select", "fneg"].includes(opcode),
    // Reassociation can lose any number of digits.
    other: nudge(() => 2 ** -10),
  },
  {
    what: "the last digit of a mathematical function",
    applies: (_, callee) => INEXACT.test(callee),
    other: nudge((precision) => 2 ** (1 - precision)),
  },
  {
    what: "the size of a result of which C gives only the sign",
    applies: (_, callee) => ORDERS.test(callee),
    other: (value) =>
      typeof value === "number" && value !== 0
        ? Math.sign(value) * (Math.abs(value) === 1 ? 2 : 1)
        : undefined,
  },
  {
    what: "which number other than zero a C function gives for true",
    applies: (_, callee) => TESTS.test(callee),
    other: (value) => typeof value === "number" && value !== 0 ? value === 1 ? -2 : 1 : undefined,
  },
  {
    what: "what the optimiser knows to be constant",
    applies: (_, callee) => callee.startsWith("llvm.is.constant."),
    other: (value) => value === 0 ? -1 : 0,
  },
  {
    what: "what the optimiser knows of an object's size",
    applies: (_, callee) => callee.startsWith("llvm.objectsize."),
    other(value, call, context): Value | undefined {
      const [pointer, least] = [0, 1].map((at) => operandValue(context, call, at));
      if (call.type.kind !== "integer" || !(pointer instanceof Pointer)) return undefined;
      const unknown = makeInteger(call.type.bits, least === 0 ? -1n : 0n);
      if (value !== unknown) return unknown;
      const { base, size } = context.memory.objects.describe(pointer) ?? {};
      if (base === undefined || size === undefined) return undefined;
      return makeInteger(call.type.bits, BigInt(Math.max(base + size - pointer.address, 0)));
    },
  },
  {
    what: "an allocation that fails, and need not",
    applies: (_, callee) => ALLOCATES.test(callee),
    // An optimiser may remove an allocation whose bytes are never used, as if it had succeeded.
    other: (value) =>
      value instanceof Pointer && value.address === 0 ? new Pointer(2 ** 30, 0, 0) : undefined,
  },
  {
    what: "whether two objects share an address",
    applies: ({ opcode, operands }) => opcode === "icmp" && operands[0].type.kind === "pointer",
    other(value, comparison, context): Value | undefined {
      const [a, b] = [0, 1].map((at) => operandValue(context, comparison, at));
      const isOpen = mayMerge(symbolAt(context, a), symbolAt(context, b)) ||
        mayTouch(context, a, b);
      return isOpen ? value === 0 ? -1 : 0 : undefined;
    },
  },
];

/** Gives each instruction that has latitude its other result. */
export class LatitudeTaker implements EventHandler {
  /** The first result that was changed, for each kind. */
  readonly taken: Map<Latitude, Site> = new Map();
  readonly #latitudes = new Map<Site, Latitude | null>();

  /** With `only`, the other kinds are left alone. */
  constructor(readonly lastStep: number, readonly only?: Latitude) {}

  onInstruction({ site, value }: { site: Site; value: Value | undefined }, context: Context): void {
    if (value === undefined) return;
    const { instruction } = site;
    let latitude = this.#latitudes.get(site);
    if (latitude === undefined) {
      const target = "callee" in instruction ? instruction.callee : undefined;
      const callee = target?.kind === "function" && target.isDeclaration ? target.name : "";
      const kinds = this.only === undefined ? LATITUDES : [this.only];
      latitude = kinds.find((kind) => kind.applies(instruction, callee)) ?? null;
      this.#latitudes.set(site, latitude);
    }
    const other = latitude?.other(value, instruction, context);
    if (latitude === null || other === undefined) return;
    context.top.slots[instruction.slot] = other;
    if (!this.taken.has(latitude)) this.taken.set(latitude, site);
  }
}

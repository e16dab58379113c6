/** Addresses from here on are not exact as a `number`. No object lies there. */
export const FAR = 2 ** 53;

/** @internal An address from its 32-bit halves. While all are below 2^31, V8 keeps them integers. */
export function joinAddress(low: number, high: number): number {
  return high === 0 && low >= 0 ? low : (low >>> 0) + (high >>> 0) * 2 ** 32;
}

/** @internal Provenance that does not fit in a handle. Pointers that have it take the slow paths. */
export interface PointerDetail {
  /** Shared by all pointers based on one `inttoptr`; holds the object that was first accessed. */
  readonly choice?: { object?: Pointer };
  /** What `--strict` tracks about the pointer's origin. */
  readonly tag?: object;
}

/**
 * An address and a provenance. The provenance is a handle: a `slot` of the object table and the
 * `serial` of the object in it. Slot 0 holds no object; there, serial 0 is no provenance at all,
 * and any other is a wildcard over the first `serial` objects that were exposed.
 *
 * @example
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { Context, integerType, Pointer, readModule } from "../../mod.ts";
 *
 * const module = readModule('@text = global [2 x i8] c"hi"  define ptr @f() { ret ptr @text }');
 * const context = new Context(module);
 * const outcome = context.runFunction("f");
 * assert(outcome.reason === "returned" && outcome.value instanceof Pointer);
 * assertEquals(context.memory.load(integerType(8), outcome.value.plus(1)), 105);
 * ```
 */
export class Pointer {
  /** Use {@link pointerAt} for an address that may need more than 53 bits. */
  constructor(
    /** Unsigned; only approximate if `far` is set. */
    readonly address: number,
    readonly slot: number,
    readonly serial: number,
    /** The exact address, if it needs more than 53 bits. */
    readonly far: bigint | undefined = undefined,
    readonly detail: PointerDetail | undefined = undefined,
  ) {}

  /** The exact, unsigned address. */
  get bits(): bigint {
    return this.far ?? BigInt(this.address);
  }

  /** Whether its object is chosen, among the exposed ones, when it is used. */
  get isWildcard(): boolean {
    return this.slot === 0 && this.serial !== 0;
  }

  /** This provenance at another unsigned address. */
  at(address: bigint): Pointer {
    return pointerAt(address, this.slot, this.serial, this.detail);
  }

  /** The pointer `offset` bytes on. The sum wraps at 64 bits. */
  plus(offset: number): Pointer {
    const address = this.address + offset;
    return this.far === undefined && address >= 0 && address < FAR
      ? new Pointer(address, this.slot, this.serial, undefined, this.detail)
      : this.at(BigInt.asUintN(64, this.bits + BigInt(offset)));
  }

  /** This pointer with another detail. */
  with(detail: PointerDetail | undefined): Pointer {
    return new Pointer(this.address, this.slot, this.serial, this.far, detail);
  }

  /** Whether both have the same handle. */
  sharesObject(other: Pointer): boolean {
    return this.slot === other.slot && this.serial === other.serial;
  }
}

/** A pointer at an unsigned address; by default, without provenance. */
export function pointerAt(address: bigint, slot = 0, serial = 0, detail?: PointerDetail): Pointer {
  const near = Number(address);
  return new Pointer(near, slot, serial, near < FAR ? undefined : address, detail);
}

/** The pointer at address 0. */
export const NULL: Pointer = new Pointer(0, 0, 0);

/** The serial of a wildcard over all exposed objects, whenever they were exposed. */
export const ANY_EXPOSED = 0x7fffffff;

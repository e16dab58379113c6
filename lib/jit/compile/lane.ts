import type { Codec } from "../runtime/mailbox.ts";
import type { LaneForm } from "../runtime/representation.ts";
import { type Expr, NO } from "../wasm/expression.ts";
import { numberConstant } from "../wasm/float_operators.ts";

/** What the object table says of an object. None of it changes while the object exists. */
export interface KnownObject {
  /** These three are 64-bit. */
  readonly base: Expr;
  readonly size: Expr;
  readonly writable: Expr;
  readonly storage: Expr;
  /** Whether it is live wherever the code that knows it runs. */
  readonly lasting: boolean;
}

/** Where a pointer points. */
export interface Position {
  readonly object: KnownObject;
  /** The address less the object's base. */
  readonly offset: Expr;
  /** Whether the offset is known to be at most the object's size. */
  readonly inBounds: boolean;
}

/** One scalar in compiled code. Its parts are constants and locals; see `LaneForm`. */
export interface Lane {
  readonly parts: readonly Expr[];
  /** 0, or else the box of its poison. */
  readonly tag: Expr;
  /** Of a pointer, if its object is known. */
  readonly position?: Position;
  /** Of a pointer, whether its handle is known not to be that of a box. */
  readonly storable?: boolean;
}

/** A value in compiled code: its scalars in order. */
export type Lanes = readonly Lane[];

/** A lane that is no poison. */
export function lane(...parts: readonly Expr[]): Lane {
  return { parts, tag: NO };
}

/** A lane that holds the poison in a box. */
export function poisonLane({ parts }: LaneForm, tag: Expr): Lane {
  return { parts: parts.map((type) => numberConstant(type, 0)), tag };
}

/** Whether a lane is poison whenever its code runs. */
export function isPoison({ tag }: Lane): boolean {
  return tag.isConstant && !tag.isZero;
}

/** Whether a value may hold poison. */
export function hasTags(lanes: Lanes): boolean {
  return lanes.some(({ tag }) => !tag.isZero);
}

/** The WebAssembly values of some lanes, in the order in which they are passed and stored. */
export function flatten(lanes: Lanes, { tagged }: Pick<Codec, "tagged">): Expr[] {
  return lanes.flatMap(({ parts, tag }) => tagged ? [...parts, tag] : parts);
}

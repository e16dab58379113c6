import { ENTRY } from "../../memory/object_table.ts";
import type { Emitter } from "../compile/emitter.ts";
import type { KnownObject, Lane, Position } from "../compile/lane.ts";
import { type Expr, type Term, typed, W64, YES } from "../wasm/expression.ts";
import { add, and, below, extend, isZero, sub, wrap } from "../wasm/integer_operators.ts";

function readObject(emit: Emitter, handle: Expr): KnownObject {
  const { code } = emit;
  const slot = code.let(wrap(handle));
  return {
    base: code.let(emit.entry(slot, ENTRY.base, 2)),
    size: code.let(extend(emit.entry(slot, ENTRY.size))),
    writable: code.let(extend(emit.entry(slot, ENTRY.writable))),
    storage: code.let(emit.entry(slot, ENTRY.storage).knowing(Infinity, 3)),
    lasting: false,
  };
}

/** Where a pointer points. It guards that the object is live, if that is needed or bounds are. */
export function locate(emit: Emitter, pointer: Lane, needsLive: boolean): Position {
  const { parts: [address, handle], position, tag } = pointer;
  emit.guard(tag);
  if (position !== undefined && (!needsLive || position.object.lasting)) return position;
  let object = emit.live.get(handle);
  if (object === undefined) {
    emit.guard(emit.isStale(handle));
    emit.live.set(handle, object = position?.object ?? readObject(emit, handle));
  }
  return position ?? { object, offset: emit.code.let(sub(address, object.base)), inBounds: false };
}

/** Guards that `size` bytes from a position lie within `limit` bytes. */
export function guardBounds(
  emit: Emitter,
  { offset, inBounds }: Position,
  size: Term,
  limit: Expr,
): void {
  const bytes = typed(W64, size);
  if (bytes.isConstant && limit.isConstant) {
    return emit.guard(bytes.value > limit.value ? YES : below(limit.value - bytes.value, offset));
  }
  if (bytes.isConstant && bytes.value === 1n) return emit.guard(isZero(below(offset, limit)));
  if (bytes.most >= 2 ** 32) emit.guard(below(limit, bytes));
  if (!inBounds) emit.guard(below(limit, offset));
  emit.guard(below(limit, add(offset, bytes)));
}

/** Guards that an address is a multiple of a power of two. */
export function guardAlignment(
  emit: Emitter,
  { parts: [address], position }: Lane,
  align: number,
): void {
  if (align > 2 ** 31) return emit.guard(YES);
  // The offset is needed anyway, and the address often is not.
  const aligned = position !== undefined && 2 ** position.object.base.zeros >= align;
  emit.guard(and(wrap(aligned ? position.offset : address), align - 1));
}

/** `Memory.access`, for an access that is plainly defined. Gives its arena offset. */
export function access(
  emit: Emitter,
  pointer: Lane,
  size: Term,
  align: number,
  write: boolean,
): Expr {
  const position = locate(emit, pointer, true);
  const { object, offset } = position;
  guardBounds(emit, position, size, write ? object.writable : object.size);
  guardAlignment(emit, pointer, align);
  return emit.code.let(add(object.storage, wrap(offset)));
}

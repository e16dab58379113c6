import { definedPointer } from "../../memory/memory.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Context } from "../context.ts";
import { definedArgument, type IntrinsicTable } from "./intrinsic.ts";

const selectors = new WeakMap<Context, Map<number, number>>();

/** The positive selector with which a landing pad is entered for a `catch` clause. */
export function selectorOf(context: Context, { address }: Pointer): number {
  let known = selectors.get(context);
  if (known === undefined) selectors.set(context, known = new Map());
  if (!known.has(address)) known.set(address, known.size + 1);
  return known.get(address) ?? known.size;
}

/** The intrinsics of exception handling by landing pads. */
export function exceptionIntrinsics(): IntrinsicTable {
  return {
    "eh.typeid.for": ({ context }) => ([type]) =>
      selectorOf(context, definedPointer(definedArgument(type, "The type info"))),
  };
}

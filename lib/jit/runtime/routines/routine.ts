import { type Expr, NO, W32 } from "../../wasm/expression.ts";
import type { Label, WasmSignature } from "../../wasm/function_builder.ts";
import { add, below } from "../../wasm/integer_operators.ts";
import type { Machine } from "../machine.ts";

/**
 * A WebAssembly function that compiled code shares. It does the common case of an operation on
 * memory, or else fails before it has any effect, and leaves the operation to the interpreter.
 * Its first result is 0, or 1 if it branches to `fail`. `build` gives the other results.
 */
export interface Routine extends WasmSignature {
  /** The functions of the bridge that it calls, by their places here. */
  readonly imports?: readonly ("lookUp" | "settle")[];
  build(machine: Machine, fail: Label, ...args: Expr[]): Expr[];
}

/** Runs `body` for the offsets from 0 at which `step` bytes fit within `size`. */
export function eachOffset(
  { code }: Machine,
  size: Expr,
  step: number,
  body: (at: Expr) => void,
): void {
  const offset = code.local(W32);
  code.assign([offset], [NO]);
  code.repeat((done) => {
    code.brIf(below(size, add(offset, step)), done);
    body(offset);
    code.assign([offset], [add(offset, step)]);
  });
}

import { I32, PTR } from "../ir/types.ts";
import { definedPointer } from "../memory/memory.ts";
import { undefinedBehavior } from "../value/halt.ts";
import { makeInteger } from "../value/integer.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import { completeCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { type Task, TRANSFERRED } from "./host.ts";
import type { IntrinsicTable } from "./intrinsics/intrinsic.ts";
import { withStack } from "./intrinsics/memory.ts";
import { restoreStack, unwindFrame } from "./stack.ts";

/** The words of a buffer that are ours. `__builtin_setjmp` fills in words 0 and 2 itself. */
export const JUMP_WORDS: readonly number[] = [1, 3, 4];

function fields(context: Context, buffer: Value): Pointer[] {
  const word = Math.max(context.shapes.allocSize(PTR), 4);
  return JUMP_WORDS.map((index) => definedPointer(buffer).plus(index * word));
}

/** `setjmp`: writes to a buffer which activation is on top, where it stands and what it holds. */
export function setJump(context: Context, buffer: Value): number {
  const { id, pc, objects } = context.top;
  const values = [id | 0, pc, objects.length];
  fields(context, buffer).forEach((field, at) => context.memory.store(I32, field, values[at]));
  return 0;
}

/** `longjmp`: unwinds to the call that filled a buffer, and returns from it once more. */
// deno-lint-ignore require-yield
export function* longJump(
  context: Context,
  buffer: Value,
  result: number,
): Task<typeof TRANSFERRED> {
  const { memory } = context;
  memory.typed.sawUninitialised = false;
  const [id, pc, count] = fields(context, buffer).map((field) => memory.load(I32, field));
  let frame = context.frame;
  while (frame !== undefined && (frame.givenId | 0) !== id) frame = frame.caller;
  const filled = !memory.typed.sawUninitialised && id !== 0 && typeof count === "number" &&
    typeof pc === "number";
  const call = filled && frame !== undefined && pc >= frame.code.entry && pc < frame.slots.length
    ? frame.code.operation(pc).instruction
    : undefined;
  if (!filled || frame === undefined || call === undefined || !("callee" in call)) {
    const message = filled && frame === undefined
      ? "The function that called setjmp has returned."
      : "The buffer of a longjmp was not filled by setjmp.";
    undefinedBehavior("invalid-longjmp", message, { pointer: definedPointer(buffer) });
  }
  while (context.frame !== frame) unwindFrame(context);
  restoreStack(context, count);
  frame.pc = pc;
  const { type } = call;
  completeCall(context, type.kind === "integer" ? makeInteger(type.bits, result || 1) : undefined);
  return TRANSFERRED;
}

/** What `__builtin_setjmp` and `__builtin_longjmp` become. */
export const JUMP_INTRINSICS: IntrinsicTable = {
  "eh.sjlj.setjmp": ({ context }) => withStack(([buffer]) => setJump(context, buffer)),
  "eh.sjlj.longjmp": ({ context }) => ({
    kind: "task",
    call: ([buffer]: Value[]) => longJump(context, buffer, 1),
  }),
};

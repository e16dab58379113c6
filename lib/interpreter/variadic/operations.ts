import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { Poison } from "../../value/value.ts";
import type { Operation } from "../code.ts";
import type { Frame } from "../frame.ts";
import type { IntrinsicTable } from "../intrinsics/intrinsic.ts";
import { withStack } from "../intrinsics/memory.ts";
import { WHOLE_FRAME } from "../stack.ts";
import type { Effect } from "../steps.ts";
import { saveArguments } from "./save_arguments.ts";
import { type Cursor, VaLists } from "./va_list.ts";

/** The `va_arg` instruction. */
export function vaArgEffect({ code: { context }, instruction }: Operation): Effect {
  const lists = new VaLists(context);
  return ([value]) => {
    const list = definedPointer(value);
    const cursor = lists.read(list);
    const argument = lists.next(cursor, instruction.type, "va_arg");
    lists.write(list, cursor);
    return argument;
  };
}

/** The intrinsics that start, copy and end a `va_list`. */
export const VARIADIC_INTRINSICS: IntrinsicTable = {
  "va_start": ({ context, operation: site }) => {
    if (site === undefined) return undefined;
    const lists = new VaLists(context);
    const allocator = context.memory.objects.allocator({ kind: "stack", site }, {
      pointerBits: context.shapes.layout.pointer(0).bits,
      family: WHOLE_FRAME,
    });
    const saved = new WeakMap<Frame, { id: number; cursor: Cursor }>();
    return withStack(([list]) => {
      const frame = context.top;
      if (!frame.code.function.valueType.variadic) {
        undefinedBehavior("variadic-mismatch", "va_start is in a function that is not variadic.");
      }
      let entry = saved.get(frame);
      if (entry?.id !== frame.id) {
        entry = { id: frame.id, cursor: saveArguments(lists, frame, allocator, site) };
        saved.set(frame, entry);
      }
      lists.write(definedPointer(list), entry.cursor);
      return undefined;
    });
  },
  "va_copy": ({ context }) => {
    const { size } = new VaLists(context);
    return ([target, source]) => void context.memory.copy(target, source, size);
  },
  "va_end": ({ context, operation }) => {
    const { size } = new VaLists(context);
    const ended = new Poison(operation, "the va_list is ended");
    return ([list]) => void context.memory.set(list, ended, size);
  },
};

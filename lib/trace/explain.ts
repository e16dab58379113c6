import type { Context } from "../interpreter/context.ts";
import type { Type } from "../ir/types.ts";
import type { Maker } from "../memory/allocator.ts";
import type { Evidence, Note } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { UbKind } from "../value/ub_kinds.ts";
import type { Poison, Value } from "../value/value.ts";
import { formatValue } from "./format_value.ts";
import { makerName } from "./names.ts";

const OBJECT_KINDS: Readonly<Record<Maker["kind"], string>> = {
  stack: "stack object",
  heap: "heap object",
  byval: "byval copy",
  global: "global",
  block: "label",
  host: "run-time object",
};

/** The operands that a poison remembers, each with its type. */
export function poisonOperands({ site, operands, types }: Poison): [Type, Value][] {
  return operands.flatMap((value, at): [Type, Value][] => {
    const type = types?.[at] ?? site?.instruction.operands[at]?.type;
    return type === undefined ? [] : [[type, value]];
  });
}

function explainPoison(context: Context, poison: Poison): Note {
  const operands = poisonOperands(poison).map(([type, value]) =>
    formatValue(context, type, value).trimEnd()
  );
  const given = operands.length === 0
    ? ""
    : `, with the operand${operands.length > 1 ? "s" : ""} ${operands.join(", ")}`;
  // A cause of one word is a flag or an attribute.
  const { cause, site } = poison;
  const reason = /^\S+$/.test(cause) ? `breaking ${cause}` : cause;
  return { text: `The poison comes from ${reason}${given}`, site };
}

function explainObject({ memory, printer }: Context, pointer: Pointer, subject: string): Note[] {
  const object = memory.objects.describe(pointer);
  if (object === undefined) return [];
  const { maker, size, state, freedAt } = object;
  const bytes = size === undefined ? "" : ` of ${size} byte${size === 1 ? "" : "s"}`;
  const text = `${subject} the ${OBJECT_KINDS[maker.kind]} ${makerName(printer, maker)}`;
  const owner = maker.kind === "byval" ? ` in ${printer.globalName(maker.function)}` : "";
  const notes: Note[] = [
    "site" in maker
      ? { text: `${text}${bytes}, allocated`, site: maker.site }
      : { text: text + bytes + owner },
  ];
  if (state === "dead") notes.push({ text: "The object is outside its lifetime markers" });
  if (state !== "freed") return notes;
  if (freedAt !== undefined) notes.push({ text: "The object was freed", site: freedAt });
  else if (maker.kind === "heap") notes.push({ text: "The object was freed long ago" });
  else notes.push({ text: "The object was released with its frame or scope" });
  return notes;
}

/** All that explains undefined behaviour: where its poison or its object came from, and the rest. */
export function explain(context: Context, evidence: Evidence & { readonly kind?: UbKind }): Note[] {
  const { kind, poison, pointer, notes = [] } = evidence;
  const subject = kind === "memory-leak" ? "The largest leak is" : "The pointer is to";
  return [
    ...poison === undefined ? [] : [explainPoison(context, poison)],
    ...pointer === undefined ? [] : explainObject(context, pointer, subject),
    ...notes,
  ];
}

import type { Context } from "../interpreter/context.ts";
import type {
  BranchEvent,
  FramePopEvent,
  FramePushEvent,
  InstructionEvent,
} from "../interpreter/events.ts";
import type { Block, IrFunction } from "../ir/module.ts";
import { I8, type Type } from "../ir/types.ts";
import type { MemoryEvent } from "../memory/memory.ts";
import type { Site } from "../value/site.ts";
import type { EventKind } from "./event_kinds.ts";
import { jsonFields, jsonText } from "./json_text.ts";
import { constantText, type LineBuffer } from "./line_buffer.ts";
import { functionName } from "./names.ts";
import { instructionFields } from "./site_fields.ts";
import type { ValueWriter } from "./value_writer.ts";

/** Remembers what `make` gives for each key. */
function cached<Key, Result>(make: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, result = make(key));
    return result;
  };
}

/**
 * Writes the events that each step gives. All text that is the same each time that a site runs is
 * made once and kept as bytes, so an event costs a few copies and its numbers.
 */
export class StepWriter {
  readonly #opening = cached((kind: EventKind) => constantText(`{"event":"${kind}","step":`));
  readonly #fn = cached((owner: IrFunction) =>
    constantText(jsonFields({ fn: functionName(this.context.printer, owner) }))
  );
  /** Up to a value. */
  readonly #typed = cached((type: Type) =>
    constantText(`,"type":${jsonText(this.context.printer.type(type))},"value":`)
  );
  readonly #closing = cached((site: Site) => this.#close({}, site));
  readonly #values = new Map<Site, readonly [before: Uint8Array, after: Uint8Array]>();
  readonly #branches = cached((_: Site) => new Map<Block, Uint8Array>());

  constructor(readonly context: Context, readonly out: LineBuffer, readonly values: ValueWriter) {}

  #close(fields: object, site: Site): Uint8Array {
    const all = { ...fields, ...instructionFields(this.context.printer, site) };
    return constantText(`${jsonFields(all)}}\n`);
  }

  /** Writes an event up to its `fn`. */
  open(kind: EventKind): void {
    const { out, context } = this;
    out.put(this.#opening(kind));
    out.decimal(context.steps);
    out.ascii(',"depth":');
    out.decimal(context.depth);
  }

  /** Writes a `frame_push` event. */
  framePush({ function: entered, args, types }: FramePushEvent): void {
    const { out } = this;
    this.open("frame_push");
    out.put(this.#fn(entered));
    out.ascii(',"args":[');
    for (let at = 0; at < args.length; at++) {
      if (at > 0) out.ascii(",");
      this.values.value(types[at], args[at]);
    }
    out.ascii("]}\n");
    out.endLine();
  }

  /** Writes a `frame_pop` event. */
  framePop({ function: left, value, unwound }: FramePopEvent): void {
    const { out } = this;
    this.open("frame_pop");
    out.put(this.#fn(left));
    if (value !== undefined) {
      out.put(this.#typed(left.valueType.result));
      this.values.value(left.valueType.result, value);
    }
    out.ascii(unwound ? ',"unwound":true}\n' : "}\n");
    out.endLine();
  }

  /** Writes a `value` event, if the instruction has a result. */
  value({ site, block, value }: InstructionEvent): void {
    if (value === undefined) return;
    const { out } = this;
    let texts = this.#values.get(site);
    if (texts === undefined) this.#values.set(site, texts = this.#valueTexts(site, block));
    this.open("value");
    out.put(texts[0]);
    this.values.value(site.instruction.type, value);
    out.put(texts[1]);
    out.endLine();
  }

  #valueTexts(site: Site, block: Block): [Uint8Array, Uint8Array] {
    const { printer } = this.context;
    const before = jsonFields({
      fn: functionName(printer, site.function),
      name: printer.localName(site.function, site.instruction),
      type: printer.type(site.instruction.type),
    });
    const after = this.#close({ block: printer.blockName(site.function, block) }, site);
    return [constantText(`${before},"value":`), after];
  }

  /** Writes a `branch` event. */
  branch({ site, from, to }: BranchEvent): void {
    const { out, context: { printer } } = this;
    const texts = this.#branches(site);
    let text = texts.get(to);
    if (text === undefined) {
      const fields = {
        fn: functionName(printer, site.function),
        from: printer.blockName(site.function, from),
        to: printer.blockName(site.function, to),
      };
      texts.set(to, text = this.#close(fields, site));
    }
    this.open("branch");
    out.put(text);
    out.endLine();
  }

  /** Writes a `memory` event. Outside of any frame there is no site, and `owner` is the entry. */
  memory(event: MemoryEvent, owner: IrFunction, site: Site | undefined): void {
    const { out, values, context: { memory: { exposure, objects } } } = this;
    this.open("memory");
    out.put(this.#fn(owner));
    out.ascii(',"op":"');
    out.ascii(event.op);
    out.ascii('",');
    values.pointerFields(exposure.resolve(event.pointer));
    out.ascii(',"size":');
    out.decimal(event.size);
    if (event.op === "load" || event.op === "store" || event.op === "set") {
      const type = event.op === "set" ? I8 : event.type;
      out.put(this.#typed(type));
      // The C library sets bytes by their unsigned values.
      const { value } = event;
      values.value(type, type === I8 && typeof value === "number" ? value << 24 >> 24 : value);
    } else if (event.op === "copy") {
      out.ascii(',"from":{');
      values.pointerFields(exposure.resolve(event.source));
      out.ascii("}");
    } else if (event.op === "alloc" || event.op === "free") {
      out.ascii(`,"kind":"${objects.allocatorAt(event.pointer.slot).maker.kind}"`);
    }
    if (site === undefined) out.ascii("}\n");
    else out.put(this.#closing(site));
    out.endLine();
  }
}

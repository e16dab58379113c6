/** The fields of `ub` and `end` events that say where and why. @module */
import type { Printer } from "../ir/print/printer.ts";
import type { Evidence } from "../value/halt.ts";
import type { Site } from "../value/site.ts";
import { poisonOperands } from "./explain.ts";
import { jsonFields, jsonText } from "./json_text.ts";
import { objectName } from "./names.ts";
import { siteFields } from "./site_fields.ts";
import type { ValueWriter } from "./value_writer.ts";

/** A line of the trace holds no more frames, so that a runaway recursion makes no huge one. */
const MOST_FRAMES = 1000;

/** The `stack` of an event, innermost first. */
export function stackField(printer: Printer, stack: readonly Site[]): object[] {
  return stack.slice(0, MOST_FRAMES).map((site) => siteFields(printer, site));
}

/** Writes `poison`, `pointer`, `allocation` and `notes`, as far as they are known. */
export function writeEvidence(values: ValueWriter, { poison, pointer, notes }: Evidence): void {
  const { out, context: { printer, memory } } = values;
  const fields = (site: Site | undefined): object | undefined => site && siteFields(printer, site);
  if (poison !== undefined) {
    const made = jsonFields(fields(poison.site) ?? {});
    out.text(`,"poison":{"cause":${jsonText(poison.cause)}${made},"operands":[`);
    poisonOperands(poison).forEach(([type, value], at) => {
      if (at > 0) out.ascii(",");
      values.value(type, value);
    });
    out.ascii("]}");
  }
  if (pointer !== undefined) {
    out.ascii(',"pointer":{');
    values.pointerFields(pointer);
    out.ascii("}");
  }
  const object = pointer && memory.objects.describe(pointer);
  const allocation = object && {
    object: objectName(printer, object.maker, object.serial),
    kind: object.maker.kind,
    size: object.size,
    state: object.state,
    allocated: fields("site" in object.maker ? object.maker.site : undefined),
    freed: fields(object.freedAt),
  };
  const others = notes?.map(({ text, site }) => ({ text, ...fields(site) }));
  out.text(jsonFields({ allocation, notes: others }));
}

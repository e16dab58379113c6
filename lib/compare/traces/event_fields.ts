/** Which fields of which events are compared, and how. @module */
import type { EventKind } from "../../trace/event_kinds.ts";

/** One line of a trace, parsed. */
export interface TraceEvent {
  /** Its kind. */
  readonly event: string;
  /** Its other fields, as `schemas/trace.schema.json` has them. */
  readonly [field: string]: unknown;
}

/** What a comparison can pass over. */
export type Ignorable = "addresses" | "steps";

const STEP = ["step", "depth", "fn"];
const POINTER = ["object", "offset", "address", "wildcard"];
const SITE = ["fn", "inst"];

/**
 * The fields that say what happened. Left out are those that this version does not know, positions
 * in the source and in the IR text, and the options of `start`: runs with two seeds part at an event.
 */
export const EVENT_FIELDS: Readonly<Record<EventKind | "start" | "end", readonly string[]>> = {
  start: ["entry"],
  frame_push: [...STEP, "args"],
  frame_pop: [...STEP, "type", "value", "unwound"],
  value: [...STEP, "name", "type", "value", "block", "inst"],
  branch: [...STEP, "from", "to", "inst"],
  memory: [...STEP, "op", ...POINTER, "size", "type", "value", "from", "kind", "inst"],
  output: [...STEP, "fd", "text", "base64"],
  ub: [...STEP, "kind", "message", "inst", "stack", "poison", "pointer", "allocation", "notes"],
  end: ["reason", "code", "steps", "type", "value", "kind", "message", "stack", "poison"],
};

/** The fields of an object within an event, by the field that holds it; of a value otherwise. */
const INNER_FIELDS = new Map([
  ["stack", SITE],
  ["allocated", SITE],
  ["freed", SITE],
  ["notes", ["text", ...SITE]],
  ["poison", ["cause", ...SITE, "operands"]],
  ["allocation", ["object", "kind", "size", "state", "allocated", "freed"]],
  ["pointers", ["at", "length", "from", "object"]],
]);
const VALUE_FIELDS = [...POINTER, "bits", "pointers"];

/** The fields of an event that are compared; undefined for a kind that this version does not know. */
export function fieldsOf({ event }: TraceEvent): readonly string[] | undefined {
  // The check has shown it to be a key.
  return Object.hasOwn(EVENT_FIELDS, event) ? EVENT_FIELDS[event as EventKind] : undefined;
}

type Fields = Readonly<Record<string, unknown>>;

/** Whether parsed JSON is an object. */
export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Compares events field by field. */
export class EventComparer {
  readonly #addresses: boolean;
  readonly #steps: boolean;

  constructor(ignore: readonly Ignorable[]) {
    this.#addresses = ignore.includes("addresses");
    this.#steps = ignore.includes("steps");
  }

  /** The names of the fields in which two events differ. */
  differences(a: TraceEvent, b: TraceEvent): string[] {
    if (a.event !== b.event) return ["event"];
    return fieldsOf(a)?.filter((name) => !this.#agree(a, b, name)) ?? [];
  }

  #agree(a: Fields, b: Fields, name: string): boolean {
    const [x, y] = [a[name], b[name]];
    if (x === y || this.#steps && (name === "step" || name === "steps")) return true;
    if (this.#addresses) {
      // Of a pointer to no object, the address is all that there is.
      if (name === "address") return a.object !== null || a.wildcard === true;
      if (name === "value" && / = ptrto(int|addr) /.test(`${a.inst}`)) {
        if (x !== "poison" && y !== "poison") return true;
      }
      if (name === "message" && typeof x === "string" && typeof y === "string") {
        return x.replace(/0x[\dA-F]+/g, "") === y.replace(/0x[\dA-F]+/g, "");
      }
    }
    return this.#equal(x, y, INNER_FIELDS.get(name) ?? VALUE_FIELDS);
  }

  #equal(a: unknown, b: unknown, fields: readonly string[]): boolean {
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length &&
        a.every((part, at) => this.#equal(part, b[at], fields));
    }
    return isObject(a) && isObject(b) ? fields.every((name) => this.#agree(a, b, name)) : a === b;
  }
}

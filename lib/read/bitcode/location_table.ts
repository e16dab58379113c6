import { type Attachment, MetadataNode, type NodeContent } from "../../ir/metadata.ts";
import { type MetadataSource, readDebugNode } from "./debug_nodes.ts";
import type { BitcodeRecord } from "./record.ts";

/** The code of a `DILocation` in a metadata block. */
export const LOCATION_CODE = 7;

/** Line, column, scope + 1, inlinedAt + 1, isImplicitCode, atomGroup and atomRank. */
const FIELDS = 7;
const SCOPE = 2;

/**
 * The source locations of one body. An instruction spells its location out; equal ones, and an
 * equal one that a metadata block holds, must become one node.
 */
export class LocationTable {
  readonly #fields: number[] = [];
  readonly #attachments: Attachment[] = [];
  /** Indices by the hash of their fields; a collision takes the next free key. */
  readonly #byHash = new Map<number, number>();
  readonly #decode: (index: number) => NodeContent;

  constructor(source: MetadataSource, private readonly parent: LocationTable | undefined) {
    this.#decode = decoder(this.#fields, source);
  }

  /** The key under which the location at `from` in a record is, or would be put. */
  #key(record: BitcodeRecord, from: number): number {
    let key = 0;
    for (let at = 0; at < FIELDS; at++) {
      key = Math.imul(key, 0x9e3779b1) + record.get(from + at) | 0;
    }
    for (;; key = key + 1 | 0) {
      const index = this.#byHash.get(key);
      if (index === undefined) return key;
      let at = 0;
      while (at < FIELDS && this.#fields[index * FIELDS + at] === record.get(from + at)) at++;
      if (at === FIELDS) return key;
    }
  }

  #add(key: number, record: BitcodeRecord, from: number, node: MetadataNode): Attachment {
    const attachment = { name: "dbg", node };
    this.#byHash.set(key, this.#attachments.push(attachment) - 1);
    for (let at = 0; at < FIELDS; at++) this.#fields.push(record.get(from + at));
    return attachment;
  }

  #find(record: BitcodeRecord): Attachment | undefined {
    if (this.#attachments.length === 0) return undefined;
    const index = this.#byHash.get(this.#key(record, 0));
    return index === undefined ? undefined : this.#attachments[index];
  }

  /** Notes that `node` is the location that a record of a metadata block describes. */
  remember(record: BitcodeRecord, node: MetadataNode): void {
    // There the scope, which cannot be absent, is not counted from 1.
    record.low[1 + SCOPE]++;
    this.#add(this.#key(record, 1), record, 1, node);
  }

  /** The `!dbg` that a record of a function block describes. */
  attachment(record: BitcodeRecord): Attachment {
    const key = this.#key(record, 0);
    const index = this.#byHash.get(key);
    if (index !== undefined) return this.#attachments[index];
    if (record.get(SCOPE) === 0) record.corrupt("a debug location without a scope");
    return (this.parent && this.parent.#find(record)) ??
      this.#add(key, record, 0, new MetadataNode(this.#decode, this.#attachments.length));
  }
}

/** Outside the class, so that the nodes keep only the fields alive and not the hash table. */
function decoder(
  fields: readonly number[],
  source: MetadataSource,
): (index: number) => NodeContent {
  return (index) => {
    const record = source.record;
    record.high.fill(0, 0, 1 + FIELDS);
    record.low[0] = 0;
    record.code = LOCATION_CODE;
    record.length = 1 + FIELDS;
    record.low.set(fields.slice(index * FIELDS, (index + 1) * FIELDS), 1);
    record.low[1 + SCOPE]--;
    return readDebugNode(record, source);
  };
}

import { type Attachment, MetadataNode, type NodeContent } from "../../ir/metadata.ts";
import { type MetadataSource, readDebugNode } from "./debug_nodes.ts";
import type { BitcodeRecord } from "./record.ts";

/** The code of a `DILocation` in a metadata block. */
export const LOCATION_CODE = 7;

/** Line, column, scope + 1, inlinedAt + 1, isImplicitCode, atomGroup and atomRank. */
const FIELDS = 7;
const SCOPE = 2;
const INLINED_AT = 3;

/**
 * The source locations of a body or a module. An instruction spells its location out; equal ones,
 * and an equal one that a metadata block holds, must become one node.
 */
export class LocationTable {
  readonly #fields: number[] = [];
  readonly #attachments: Attachment[] = [];
  /** Indices by the hash of their fields; a collision takes the next free key. */
  readonly #byHash = new Map<number, number>();
  readonly #decode: (index: number) => NodeContent;

  /** `shared` takes the locations that name only metadata below `base`: any body may have them. */
  constructor(
    source: MetadataSource,
    private readonly base: number,
    private readonly shared: LocationTable | undefined,
  ) {
    this.#decode = decoder(this.#fields, source);
  }

  #intern(record: BitcodeRecord, from: number): Attachment {
    const latest = Math.max(record.get(from + SCOPE), record.get(from + INLINED_AT));
    if (latest <= this.base && this.shared !== undefined) return this.shared.#intern(record, from);
    const fields = this.#fields;
    let key = 0;
    for (let at = 0; at < FIELDS; at++) {
      key = Math.imul(key, 0x9e3779b1) + record.get(from + at) | 0;
    }
    for (let index; (index = this.#byHash.get(key)) !== undefined; key = key + 1 | 0) {
      let at = 0;
      while (at < FIELDS && fields[index * FIELDS + at] === record.get(from + at)) at++;
      if (at === FIELDS) return this.#attachments[index];
    }
    const index = this.#attachments.length;
    const attachment = { name: "dbg", node: new MetadataNode(this.#decode, index) };
    this.#byHash.set(key, index);
    this.#attachments.push(attachment);
    for (let at = 0; at < FIELDS; at++) fields.push(record.get(from + at));
    return attachment;
  }

  /** The node that a record of a metadata block describes. */
  node(record: BitcodeRecord): MetadataNode {
    // There the scope, which cannot be absent, is not counted from 1.
    record.low[1 + SCOPE]++;
    return this.#intern(record, 1).node;
  }

  /** The `!dbg` that a record of a function block describes. */
  attachment(record: BitcodeRecord): Attachment {
    if (record.get(SCOPE) === 0) record.corrupt("a debug location without a scope");
    return this.#intern(record, 0);
  }
}

/** Outside the class, so that the nodes keep only the fields alive and not the hash table. */
function decoder(
  fields: readonly number[],
  source: MetadataSource,
): (index: number) => NodeContent {
  return (index) => {
    const { record } = source;
    record.code = LOCATION_CODE;
    record.length = 1 + FIELDS;
    record.high.fill(0, 0, record.length);
    record.low.set([0, ...fields.slice(index * FIELDS, (index + 1) * FIELDS)]);
    record.low[1 + SCOPE]--;
    return readDebugNode(record, source);
  };
}

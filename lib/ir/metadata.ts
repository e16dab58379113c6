import type { Operand } from "./instructions.ts";
import type { SimpleType } from "./types.ts";

/** `!"text"`. */
export interface MetadataString {
  readonly kind: "string";
  readonly text: string;
}

/** A constant or a local value inside metadata. */
export interface MetadataValue {
  readonly kind: "value";
  value: Operand;
}

/** A word of a specialised node as the text spells it: `12`, `true`, `DW_OP_deref`, `A | B`. */
export interface MetadataWord {
  readonly kind: "word";
  readonly text: string;
}

/** Any metadata; `null` is an absent operand. */
export type Metadata = MetadataNode | MetadataString | MetadataValue | MetadataWord | null;

/** What a node holds. */
export interface NodeContent {
  /** Empty for a tuple, else the specialised node's name, such as `DILocation`. */
  readonly tag: string;
  readonly distinct: boolean;
  /** A tuple's operands, and the unnamed ones of `DIExpression` and `DIArgList`. */
  readonly operands: readonly Metadata[];
  /** A specialised node's fields, by their names in the text. */
  readonly fields: ReadonlyMap<string, Metadata>;
}

/** The fields of a node that has none. */
export const NO_FIELDS: ReadonlyMap<string, Metadata> = new Map();

/** A metadata node. Its content is decoded on first use, since most is never looked at. */
export class MetadataNode {
  #content: NodeContent | ((key: number) => NodeContent);

  /** `key` is handed to the decoder, so that one closure can serve all nodes of a module. */
  constructor(content: NodeContent | ((key: number) => NodeContent), readonly key: number = -1) {
    this.#content = content;
  }

  /** Tells nodes from other metadata. */
  get kind(): "node" {
    return "node";
  }

  /** What the node holds. */
  get content(): NodeContent {
    if (typeof this.#content === "function") this.#content = this.#content(this.key);
    return this.#content;
  }
}

/** Metadata as the argument of an intrinsic. */
export interface MetadataOperand {
  readonly kind: "metadata";
  readonly type: SimpleType;
  readonly metadata: Metadata;
}

/** `!name !node` on an instruction or a global. */
export interface Attachment {
  /** Without `!`. */
  readonly name: string;
  readonly node: MetadataNode;
}

/** `#dbg_value(...)` and its kin. */
export interface DebugRecord {
  /** Without `#`, such as `dbg_value`. */
  readonly name: string;
  /** The arguments as in the text; the last is the location. */
  readonly operands: readonly Metadata[];
}

/** The node attached under `name`, if any. */
export function attachment(
  owner: { readonly metadata: readonly Attachment[] | undefined },
  name: string,
): MetadataNode | undefined {
  return owner.metadata?.find((entry) => entry.name === name)?.node;
}

/** The integer constants among a tuple's operands, as in `!range` and `!align`. */
export function integerOperands(node: MetadataNode): bigint[] {
  return node.content.operands.flatMap((operand) =>
    operand?.kind === "value" && operand.value.kind === "integer" ? [operand.value.value] : []
  );
}

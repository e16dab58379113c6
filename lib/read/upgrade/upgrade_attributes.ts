import { AttributePool } from "../../ir/attribute_kinds.ts";
import type { AttributeList, AttributeSet, AttributeValue } from "../../ir/attributes.ts";
import { parsePackedAttribute } from "../../ir/packed_attributes.ts";

/** The function attributes that `memory` replaced in LLVM 16. Together they mean the overlap. */
const OLD_MEMORY = new Map([
  ["readnone", "none"],
  ["readonly", "read"],
  ["writeonly", "write"],
  ["argmemonly", "argmem: readwrite"],
  ["inaccessiblememonly", "inaccessiblemem: readwrite"],
  ["inaccessiblemem_or_argmemonly", "argmem: readwrite, inaccessiblemem: readwrite"],
]);

/** `"denormal-fp-math"="preserve-sign,ieee"` in the spelling of `denormal_fpenv`. */
function denormalModes(text: string): string {
  return text.replaceAll("-", "").replace(/,$/, "").replace(",", "|") || "ieee";
}

function denormalEnvironment({ strings }: AttributeSet): bigint | undefined {
  const all = strings.get("denormal-fp-math");
  const float = strings.get("denormal-fp-math-f32");
  if (all === undefined && float === undefined) return undefined;
  const override = float === undefined ? "" : `, float: ${denormalModes(float)}`;
  return parsePackedAttribute("denormal_fpenv", denormalModes(all ?? "") + override);
}

/** Replaces the attributes of older IR, once for each distinct list. */
export class AttributeUpgrader {
  readonly pool: AttributePool = new AttributePool();
  readonly #lists = new Map<AttributeList, AttributeList>();

  /** The list in today's attributes; the same object if it has no old one. */
  list(list: AttributeList): AttributeList {
    let upgraded = this.#lists.get(list);
    if (upgraded === undefined) {
      const fn = this.#function(list.function);
      const parameters = list.parameters.map((set) => this.#parameter(set));
      const same = fn === list.function && parameters.every((set, i) => set === list.parameters[i]);
      this.#lists.set(list, upgraded = same ? list : this.pool.list(fn, list.result, parameters));
    }
    return upgraded;
  }

  #parameter(set: AttributeSet): AttributeSet {
    if (!set.has("nocapture")) return set;
    const others = [...set.known].filter(([keyword]) => keyword !== "nocapture");
    return this.pool.set([...others, ["captures", 0n]], set.strings);
  }

  #function(set: AttributeSet): AttributeSet {
    const added = new Map<string, AttributeValue>();
    let memory = set.integer("memory") ?? -1n;
    for (const [keyword, effects] of OLD_MEMORY) {
      if (!set.has(keyword)) continue;
      memory &= parsePackedAttribute("memory", effects) ?? -1n;
      added.set("memory", memory);
    }
    // The strings stay, and are printed in its place, since LLVM 22 knows only them.
    const denormal = set.has("denormal_fpenv") ? undefined : denormalEnvironment(set);
    if (denormal !== undefined) added.set("denormal_fpenv", denormal);
    if (added.size === 0) return set;
    const kept = [...set.known].filter(([keyword]) => !OLD_MEMORY.has(keyword));
    return this.pool.set([...kept, ...added], set.strings);
  }
}

import { bounded, type Cursor, unsure } from "./cursor.ts";

/** A C++ type, name or expression as text. A declarator goes between `left` and `right`. */
export interface Text {
  readonly left: string;
  readonly right?: string;
  /** A pointer to one of these needs parentheses. */
  readonly shape?: "function" | "array";
  /** Of a reference: what it refers to, for collapsing. */
  readonly referent?: Text;
  readonly isRvalue?: boolean;
  /** Of a class: the name of its constructors. */
  readonly base?: string;
  /** Of an expression: how loosely it binds; a primary one has none. */
  readonly precedence?: number;
  /** Of an argument pack or an expansion: the items that it stands for in a list. */
  readonly items?: readonly Text[];
  /** Of a pattern that holds a parameter pack: the pattern for each item of the pack. */
  readonly each?: readonly Text[];
}

/** The whole text. */
export function spell({ left, right = "", each }: Text): string {
  return each === undefined ? left + right : unsure();
}

/** The items as a list with commas. */
export function listOf(items: readonly Text[]): Text {
  const left = items.reduce(
    (all, item) => bounded(all && item.left ? `${all}, ` : all) + spell(item),
    "",
  );
  return { left, items };
}

/** Makes a text of parts; where these hold parameter packs, one for each item of the packs. */
export function combine(
  cursor: Cursor,
  parts: readonly Text[],
  make: (...parts: Text[]) => Text | string,
): Text {
  const pack = parts.find(({ each }) => each !== undefined)?.each;
  if (pack === undefined) {
    const made = make(...parts);
    const text = typeof made === "string" ? { left: made } : made;
    bounded(spell(text));
    return text;
  }
  cursor.spend(pack.length * parts.length);
  const item = (at: number): Text[] =>
    parts.map((part) => part.each === undefined ? part : part.each[at] ?? unsure());
  return { left: "", each: pack.map((_, at) => combine(cursor, item(at), make)) };
}

/** A type with a declarator's operator such as `*` applied to it. */
export function pointerTo({ left, right = "", shape }: Text, operator: string, gap = ""): Text {
  if (shape === undefined) return { left: left + gap + operator, right };
  const space = shape === "array" && gap === "" ? " " : "";
  return { left: `${left}${space}(${operator}`, right: `)${right}` };
}

/** A reference to a type. One to a reference collapses. */
export function referenceTo(type: Text, rvalue: boolean): Text {
  const referent = type.referent ?? type;
  const isRvalue = rvalue && type.isRvalue !== false;
  return { ...pointerTo(referent, isRvalue ? "&&" : "&"), referent, isRvalue };
}

/** Control characters but the tab, and the marks that reorder or break a line. */
// deno-lint-ignore no-control-regex
const UNPRINTABLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A text as one line that a terminal shows and does not obey. JSON text stays JSON. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

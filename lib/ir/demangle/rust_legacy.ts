import { Cursor, unsure } from "./cursor.ts";

const ESCAPES = "SP@ BP* RF& LT< GT> LP( RP) C,";

function unescape(escape: string): string {
  if (escape === "..") return "::";
  const code = escape.slice(1, -1);
  if (/^u[0-9a-f]{1,5}$/.test(code)) return String.fromCodePoint(parseInt(code.slice(1), 16));
  return ESCAPES.split(" ").find((entry) => entry.slice(0, -1) === code)?.at(-1) ?? unsure();
}

/** A path in Rust's legacy scheme, without its hash; undefined for a name of another scheme. */
export function demangleRustLegacy(name: string): string | undefined {
  const path = /^_ZN(\d[\w$.]*)17h[0-9a-f]{16}E(\.[\w.]+)?$/.exec(name)?.[1];
  if (path === undefined) return undefined;
  const cursor = new Cursor(path);
  const parts: string[] = [];
  while (cursor.peek() !== "") {
    const part = cursor.take(Number(cursor.match(/[1-9]\d*/y) ?? unsure()));
    parts.push(part.replace(/^_(?=\$)/, "").replace(/\$\w*\$|\.\./g, unescape));
  }
  return parts.join("::");
}

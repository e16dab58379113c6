import { printable } from "./printable.ts";

/** A value as JSON that is safe to show on a terminal. */
export function jsonText(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** The fields of an object as JSON, each after a comma, to be set within other braces. */
export function jsonFields(fields: object): string {
  const text = jsonText(fields);
  return text === "{}" ? "" : `,${text.slice(1, -1)}`;
}

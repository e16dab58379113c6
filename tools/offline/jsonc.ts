/** Stands in for `@std/jsonc` where JSR is out of reach. @module */
import stripJsonComments from "strip-json-comments";

/** Anything that JSON can hold. */
export type JsonValue =
  | null
  | boolean
  | number
  | string
  | JsonValue[]
  | { [key: string]: JsonValue | undefined };

/** Reads JSON with comments and trailing commas. Throws a `SyntaxError` on anything else. */
export function parse(text: string): JsonValue {
  return JSON.parse(stripJsonComments(text, { trailingCommas: true }));
}

import { decodeText } from "../read/decode_text.ts";

/** No source file is larger, and a module must not make a report read without end. */
const MOST_BYTES = 1 << 26;

function readText(path: string): string | undefined {
  try {
    const { isFile, size } = Deno.statSync(path);
    return isFile && size <= MOST_BYTES ? decodeText(Deno.readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

/** A line of a file that debug information names: where it was compiled, or else from here. */
export function readSource(directory: string, file: string, line: number): string | undefined {
  const absolute = /^([a-z]:)?[/\\]/i.test(file) || directory === "";
  const text = (absolute ? undefined : readText(`${directory}/${file}`)) ?? readText(file);
  return text?.split(/\r?\n/)[line - 1];
}

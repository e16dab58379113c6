/** The rows of `docs/instructions.md`. @module */

/** One row of the table. */
export interface Row {
  name: string;
  runs: boolean;
  note: string;
}

/** All rows, in order. */
export function documented(): Row[] {
  const text = Deno.readTextFileSync(new URL("../../docs/instructions.md", import.meta.url));
  return [...text.matchAll(/^\| `(\S+)` \| (yes|no) \|(.*)\|$/gm)]
    .map(([, name, runs, note]) => ({ name, runs: runs === "yes", note: note.trim() }));
}

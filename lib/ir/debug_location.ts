/** Source positions from debug metadata. @module */
import type { Instruction } from "./instructions.ts";
import { attachment, type MetadataNode } from "./metadata.ts";

/** A place in the source. Texts are byte strings, empty if unknown; 0 is an unknown number. */
export interface SourceLocation {
  readonly function: string;
  readonly file: string;
  readonly directory: string;
  readonly line: number;
  readonly column: number;
}

function text(node: MetadataNode | undefined, field: string): string {
  const value = node?.content.fields.get(field);
  return value?.kind === "string" || value?.kind === "word" ? value.text : "";
}

function child(node: MetadataNode | undefined, field: string): MetadataNode | undefined {
  const value = node?.content.fields.get(field);
  return value?.kind === "node" ? value : undefined;
}

/** The nodes that a field leads through. Broken debug information may have cycles. */
function chain(first: MetadataNode | undefined, field: string): MetadataNode[] {
  const nodes = new Set<MetadataNode>();
  for (let node = first; node !== undefined && !nodes.has(node); node = child(node, field)) {
    nodes.add(node);
  }
  return [...nodes];
}

/** Where an instruction came from, innermost inlined frame first; empty without debug info. */
export function sourceLocations(instruction: Instruction): SourceLocation[] {
  const locations = chain(attachment(instruction, "dbg"), "inlinedAt");
  return locations.filter(({ content }) => content.tag === "DILocation").map((location) => {
    const scopes = chain(child(location, "scope"), "scope");
    const subprogram = scopes.find(({ content }) => content.tag === "DISubprogram");
    const file = scopes.map((scope) => child(scope, "file")).find((node) => node !== undefined);
    return {
      function: text(subprogram, "name") || text(subprogram, "linkageName"),
      file: text(file, "filename"),
      directory: text(file, "directory"),
      line: Number(text(location, "line")) || 0,
      column: Number(text(location, "column")) || 0,
    };
  });
}

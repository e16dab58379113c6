import type { AllocatedFunction } from "./allocate_locals.ts";
import { ByteWriter } from "./byte_writer.ts";
import { encodeBody } from "./encode_body.ts";
import type { WasmSignature } from "./function_builder.ts";

/** Functions by name. No name comes from the program. */
export type Named<T> = readonly (readonly [string, T])[];

const SECTION = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 } as const;

/**
 * A module that imports `host.memory` of so many pages, `host.table` and the given functions, and
 * exports each of its own. Imports have the first function indices.
 */
export function encodeModule(
  pages: number,
  imports: Named<WasmSignature>,
  functions: Named<AllocatedFunction>,
): Uint8Array<ArrayBuffer> {
  const types = new Map<string, { index: number; signature: WasmSignature }>();
  const typeIndex = (signature: WasmSignature): number => {
    const key = `${signature.parameters}:${signature.results}`;
    const type = types.get(key) ?? { index: types.size, signature };
    types.set(key, type);
    return type.index;
  };
  const imported = imports.map(([, signature]) => typeIndex(signature));
  const defined = functions.map(([, { builder }]) => typeIndex(builder.signature));
  const bodies = functions.map(([, body]) => encodeBody(body, imports.length, typeIndex));

  const module = new ByteWriter();
  const out = new ByteWriter();
  const endSection = (id: number): void => {
    module.byte(id);
    module.sized(out.bytes);
    out.length = 0;
  };
  const importing = (name: string, ...description: number[]): void => {
    out.name("host");
    out.name(name);
    for (const number of description) out.unsigned(number);
  };
  module.raw([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  out.list([...types.values()], ({ signature }) => {
    out.byte(0x60);
    out.sized(signature.parameters);
    out.sized(signature.results);
  });
  endSection(SECTION.type);
  out.unsigned(imports.length + 2);
  importing("memory", 2, 1, pages, pages);
  importing("table", 1, 0x70, 0, 0);
  imports.forEach(([name], at) => importing(name, 0, imported[at]));
  endSection(SECTION.import);
  out.list(defined, (type) => out.unsigned(type));
  endSection(SECTION.function);
  out.list(functions, ([name], at) => {
    out.name(name);
    out.byte(0);
    out.unsigned(imports.length + at);
  });
  endSection(SECTION.export);
  out.name("metadata.code.branch_hint");
  out.list(bodies, ({ rare }, at) => {
    out.unsigned(imports.length + at);
    out.list(rare, (offset) => {
      out.unsigned(offset);
      out.byte(1);
      out.byte(0);
    });
  });
  endSection(SECTION.custom);
  out.list(bodies, ({ bytes }) => out.sized(bytes));
  endSection(SECTION.code);
  return module.bytes;
}

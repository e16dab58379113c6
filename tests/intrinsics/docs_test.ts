/** Holds `docs/instructions.md` to the code. @module */
import { assertEquals } from "@std/assert";
import { intrinsics, isInert } from "../../lib/interpreter/intrinsics/table.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { documented, type Row } from "./documented.ts";

const PROGRAMS = new URL("../programs/", import.meta.url);

function names(test: (row: Row) => boolean): string[] {
  return documented().filter(test).map(({ name }) => name).sort();
}

Deno.test("the intrinsics that are said to run, or to do nothing, are those that do", () => {
  const all = [...intrinsics().keys()].sort();
  const full = (name: string) => `llvm.${name}`;
  assertEquals(names(({ name, runs }) => runs && name.startsWith("llvm.")), all.map(full));
  assertEquals(
    names(({ name, note }) => name.startsWith("llvm.") && note === "Does nothing."),
    all.filter(isInert).map(full),
  );
});

Deno.test("the instructions that are said to run are those of the programs that run", () => {
  const opcodes = new Set<string>();
  for (const area of Deno.readDirSync(PROGRAMS)) {
    if (!area.isDirectory) continue;
    for (const { name } of Deno.readDirSync(new URL(`${area.name}/`, PROGRAMS))) {
      if (!name.endsWith(".ll")) continue;
      const source = Deno.readTextFileSync(new URL(`${area.name}/${name}`, PROGRAMS));
      if (source.includes("; expect: unsupported")) continue;
      for (const symbol of readModule(source).symbols.values()) {
        for (const { instructions } of symbol.body?.blocks ?? []) {
          for (const { opcode } of instructions) opcodes.add(opcode);
        }
      }
    }
  }
  assertEquals(names(({ name, runs }) => runs && !name.startsWith("llvm.")), [...opcodes].sort());
});

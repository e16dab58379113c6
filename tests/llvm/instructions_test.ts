/** Holds `docs/instructions.md` to the Language Reference. @module */
import { assert, assertEquals } from "@std/assert";
import { documented } from "../intrinsics/documented.ts";
import { referenceNames } from "./language_reference.ts";

Deno.test("each instruction and intrinsic of the Language Reference has one row", () => {
  const { instructions, intrinsics } = referenceNames();
  assert(instructions.length > 60 && intrinsics.length > 350, "the headings were not found");
  const wanted = [...instructions, ...intrinsics.map((name) => `llvm.${name}`)];
  const rows = documented();
  assertEquals(wanted.filter((name) => rows.filter((row) => row.name === name).length !== 1), []);
  assertEquals(rows.filter(({ name, runs }) => !runs && !wanted.includes(name)), []);
});

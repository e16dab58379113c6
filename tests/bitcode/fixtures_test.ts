import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { sourceLocations } from "../../lib/ir/debug_location.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { assertSameLines, describe } from "./describe.ts";

const VERSIONS = [14, 16, 19, 22];

function fixture(name: string): Uint8Array {
  return Deno.readFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

const programs = VERSIONS.map((version) => `program_${version}`);
for (const name of ["instructions", "symbols", "debug_info", "typed_pointers", ...programs]) {
  Deno.test(`${name}.bc is the module of its text`, () => {
    assertSameLines(describe(fixture(`${name}.bc`)), describe(fixture(`${name}.ll`)), name);
  });
}

Deno.test("an address is taken by any mention but a call or metadata", () => {
  const untaken = (name: string) =>
    readModule(fixture(name)).functions
      .filter((fn) => fn.isDeclaration && !fn.addressTaken && !fn.name.startsWith("llvm."))
      .map((fn) => fn.name);
  assertEquals(untaken("instructions.bc"), [
    "throws",
    "variadic",
    "real",
    "only_called",
    "in_metadata",
    "takes",
  ]);
  assertEquals(untaken("symbols.bc"), ["types", "unmentioned", "parameters", "allocates"]);
  assertEquals(untaken("typed_pointers.bc"), ["called_through_a_cast", "reads"]);
});

Deno.test("a debug location leads to the line in the C source", () => {
  const lines = new TextDecoder().decode(fixture("program.c")).split("\n");
  for (const name of programs) {
    const call = readModule(fixture(`${name}.bc`)).getFunction("main")!.body!.blocks
      .flatMap((block) => block.instructions)
      .find((call) => "callee" in call && "name" in call.callee && call.callee.name === "printf");
    const [place] = sourceLocations(call!);
    assertEquals([place.function, place.file], ["main", "program.c"]);
    assert(lines[place.line - 1].startsWith("printf(", place.column - 1), name);
  }
});

Deno.test("the wrapper header, padding and an unaligned buffer change nothing", () => {
  const bare = fixture("symbols.bc");
  const wrapped = new Uint8Array(1 + 24 + bare.length + 12).subarray(1);
  const view = new DataView(wrapped.buffer, 1);
  [0x0b17c0de, 0, 24, bare.length, 7].forEach((word, at) => view.setUint32(at * 4, word, true));
  wrapped.set(bare, 24);
  assertEquals(describe(wrapped), describe(bare));
  assertEquals(describe(new Uint8Array([...bare, ...new Uint8Array(16)])), describe(bare));
});

Deno.test("the caller may reuse its buffer before bodies are decoded", () => {
  const bytes = fixture("instructions.bc");
  const module = readModule(bytes);
  bytes.fill(0);
  const names = module.getFunction("integers")!.body!.blocks[0].instructions.map((i) => i.name);
  assertStringIncludes(names.join(), "add,sub,mul");
});

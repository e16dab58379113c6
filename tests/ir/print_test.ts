import { assertEquals, assertStringIncludes } from "@std/assert";
import { sourceLocations } from "../../lib/ir/debug_location.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { Printer } from "../../lib/ir/print/printer.ts";
import { readModule } from "../../lib/read/read_module.ts";

function fixture(name: string): string {
  return Deno.readTextFileSync(new URL(`fixtures/${name}`, import.meta.url));
}

/** `every_form.printed.ll` is what `llvm-as-22 | llvm-dis-22` makes of `every_form.ll`. */
Deno.test("every form of the syntax prints as LLVM prints it", () => {
  const expected = fixture("every_form.printed.ll");
  for (const text of [fixture("every_form.ll"), expected]) {
    assertEquals(printModule(readModule(text, { name: "<stdin>" })), expected);
  }
});

Deno.test("one instruction prints with the numbers that it has in the whole module", () => {
  const module = readModule(fixture("every_form.ll"));
  const expected = fixture("every_form.printed.ll");
  for (const fn of module.functions) {
    for (const instruction of fn.body?.blocks.flatMap((block) => block.instructions) ?? []) {
      assertStringIncludes(expected, `\n  ${new Printer(module).instruction(fn, instruction)}\n`);
    }
  }
});

Deno.test("without metadata, no other function is decoded", () => {
  const module = readModule(`declare void @lazy()
    define void @f(ptr) {
      call void @f(ptr nonnull %0) cold, !note !{}
      ret void
    }`);
  const [lazy, fn] = module.functions;
  lazy.define(() => {
    throw new Error("decoded");
  });
  const printer = new Printer(module, { metadata: false });
  const [block] = fn.body!.blocks;
  assertEquals(printer.instruction(fn, block.instructions[0]), "call void @f(ptr nonnull %0)");
  assertEquals(printer.blockName(fn, block), "%1");
});

Deno.test("IR that is newer than LLVM 22 prints as it is written", () => {
  const lines = [
    "%a = bitinsert b64 %b, ptr null, i32 0",
    "%c = bitextract float, b64 %a, i32 8",
    "%d = bitcast <2 x b8> <b8 1, b8 -1> to i16",
    "%e = sitofp nsz i16 %d to float",
    "ret void",
  ].join("\n  ");
  const attributes = "denormal_fpenv(preservesign|ieee, float: dynamic)";
  const text = printModule(readModule(`define void @f(b64 %b) ${attributes} {\n${lines}\n}`));
  assertStringIncludes(text, `define void @f(b64 %b) #0 {\n  ${lines}\n}`);
  assertStringIncludes(text, `attributes #0 = { ${attributes} }`);
});

Deno.test("source locations go from the inlined frame outwards", () => {
  const module = readModule(fixture("every_form.ll"));
  const first = (name: string) => module.getFunction(name)!.body!.blocks[0].instructions[0];
  assertEquals(sourceLocations(first("debug")), [
    { function: "inner", file: "a.h", directory: "", line: 20, column: 0 },
    { function: "outer", file: "a.c", directory: "/src", line: 4, column: 9 },
  ]);
  assertEquals(sourceLocations(first("memory")), []);
});

Deno.test("source locations end where debug information has a cycle", () => {
  const { functions: [fn] } = readModule(`define void @f() {
      ret void, !dbg !0
    }
    !llvm.module.flags = !{!2}
    !0 = distinct !DILocation(line: 2, scope: !1, inlinedAt: !0)
    !1 = distinct !DILexicalBlock(scope: !1)
    !2 = !{i32 2, !"Debug Info Version", i32 3}`);
  assertEquals(sourceLocations(fn.body!.blocks[0].instructions[0]).map(({ line }) => line), [2]);
});

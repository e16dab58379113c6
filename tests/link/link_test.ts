import { assert, assertArrayIncludes, assertEquals, assertThrows } from "@std/assert";
import { link } from "../../lib/ir/link/link.ts";
import { LoadError } from "../../lib/ir/load_error.ts";
import type { Module } from "../../lib/ir/module.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { verifyModule } from "../../lib/ir/verify/verify_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { significantLines } from "../read/printed.ts";
import { CONFLICTS, LINKS } from "./cases.ts";

const read = (texts: string[]) => texts.map((text, at) => readModule(text, { name: `${at}.ll` }));
const lines = (module: Module) => significantLines(printModule(module));

function linked(...texts: string[]): Module {
  const module = link(read(texts));
  verifyModule(module);
  return module;
}

for (const [name, modules, expected] of LINKS) {
  Deno.test(name, () => assertArrayIncludes(lines(linked(...modules)), expected));
}

// As with a system linker. llvm-link keeps whichever of the two comes first.
Deno.test("a plain declaration also beats a weak one that comes before it", () => {
  const module = linked("@g = extern_weak global i8", "@g = external global i8");
  assertEquals(lines(module), ["@g = external global i8"]);
});

Deno.test("a conflict names both files", () => {
  for (const [modules, reason] of CONFLICTS) {
    assertThrows(() => link(read(modules)), LoadError, reason);
  }
});

Deno.test("a module alone links to its like, and is left as it was", () => {
  for (const path of ["../ir/fixtures/every_form.ll", "../read/fixtures/clang14_debug.ll"]) {
    const module = readModule(Deno.readFileSync(new URL(path, import.meta.url)));
    const before = lines(module);
    assertEquals(lines(link([module])), before);
    assertEquals(lines(module), before);
  }
});

Deno.test("local symbols of one name stay apart and keep their file", () => {
  const text = (value: number) => `@s = private global i8 ${value}\n@p${value} = global ptr @s`;
  const module = linked(text(1), `${text(2)}\n@s.1 = global i8 3`);
  assertEquals(module.variables.map(({ name, file }) => `${name} ${file}`), [
    "s 0.ll",
    "p1 0.ll",
    "s.2 1.ll",
    "p2 1.ll",
    "s.1 1.ll",
  ]);
  assertArrayIncludes(lines(module), ["@p1 = global ptr @s", "@p2 = global ptr @s.2"]);
});

Deno.test("a function has the file of its body, and the address that any module takes", () => {
  const fn = linked("@g = global ptr @f\ndeclare void @f()", "define void @f() { ret void }")
    .getFunction("f");
  assertEquals([fn?.file, fn?.addressTaken], ["1.ll", true]);
});

Deno.test("different types of one name stay apart, even under one symbol", () => {
  const module = linked(
    "%I = type opaque\n%T = type { %I, i8 }\n@a = external global %T",
    "%J = type { i1 }\n%T = type { %J, i16 }\n@a = global %T undef",
  );
  assertEquals(lines(module).filter((line) => !line.startsWith("%")), ["@a = global %T.1 undef"]);
  assertEquals(module.structs.map(({ name, opaque }) => [name, opaque]), [
    ["I", true],
    ["T", false],
    ["J", false],
    ["T.1", false],
  ]);
});

Deno.test("structs that differ only in their number merge", () => {
  const { variables: [a, b] } = linked(
    "%anon = type { i8 }\n@a = global %anon undef",
    "%anon = type { i16 }\n%anon.0 = type { i8 }\n@b = global %anon.0 undef",
  );
  assert(a.valueType === b.valueType);
});

Deno.test("merging never makes a type contain itself", () => {
  const module = linked(
    "%X = type opaque\n%Y = type { %X }\n@a = external global %Y",
    "%Y = type opaque\n%X = type { %Y }\n@b = external global %X",
  );
  assertEquals(module.structs.filter(({ opaque }) => opaque).length, 1);
});

Deno.test("data layouts must agree, but for what later LLVM versions added", () => {
  const layout = (text: string, rest = "@0 = global i8 0") =>
    `target datalayout = "${text}"\n${rest}`;
  const [old, current] = ["e-i64:64", "e-i64:64-i128:128"];
  assertThrows(
    () => linked(layout("E"), layout("e-p:32:32")),
    LoadError,
    'the data layouts differ: 0.ll has "E", 1.ll has "e-p:32:32"',
  );
  assertEquals(linked(layout(""), layout("E")).layout.text, "E");
  assertEquals(linked(layout(old), layout(current)).layout.text, current);
  const moves = "define ptr @f(ptr %p) { %q = getelementptr {i8, i128}, ptr %p, i8 1 ret ptr %q }";
  assertThrows(() => linked(layout(old, moves), layout(current)), LoadError, "layouts differ");
});

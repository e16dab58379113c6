import { assert, assertEquals } from "@std/assert";
import { demangle } from "../../lib/ir/demangle/demangle.ts";
import { FAMILIES, VARIABLES } from "../../lib/libc/table.ts";

const namesOf = (table) => Object.keys(table).flatMap((key) => key.split(" "));

/** A C symbol is listed by its name, and a C++ one by its class, or by its name if it has none. */
function listedAs(symbol) {
  if (!symbol.startsWith("_Z")) return [symbol];
  // Virtual tables, type infos and thunks come with their classes, some of which have no name.
  if (/^_ZT|_GLOBAL__N/.test(symbol)) return [];
  const [head, operator = ""] = demangle(symbol).split(/(operator[^(]*)?\(/);
  let name = head.replace(/\[abi:\w+\]|__cxx11::|_V2::/g, "");
  while (name.includes("<")) name = name.replace(/<[^<>]*>/, "");
  name = name.split(" ").at(-1);
  return [/^(\w+::.+)::/.exec(name)?.[1] ?? name + operator.replace(/<\w.*/, "")];
}

Deno.test("docs/programs.md lists what the library has", () => {
  const wanted = {};
  const groups = [...FAMILIES, ...VARIABLES.map((build) => ["Variables", build])];
  for (const [heading, build] of groups) {
    const names = [...wanted[heading] ?? [], ...namesOf(build()).flatMap(listedAs)];
    wanted[heading] = [...new Set(names)].sort();
  }
  const page = Deno.readTextFileSync(new URL("../../docs/programs.md", import.meta.url));
  const sections = page.split("\n## Supported functions\n")[1].split("\n### ").slice(1);
  const listed = sections.map((text) => [
    text.split("\n")[0],
    [...text.matchAll(/`(.+?)`/gs)].map(([, name]) => name.replace("\n", " ")),
  ]);
  assertEquals(Object.fromEntries(listed), wanted);
});

Deno.test("no function is in the table twice, and each signature is made of kinds", () => {
  const tables = FAMILIES.map(([, build]) => build());
  const names = tables.flatMap(namesOf);
  assertEquals(names.filter((name, at) => names.indexOf(name) !== at), []);
  const kind = String.raw`(int|long|size|ptr|float|l?double|any|va_list)`;
  const shape = new RegExp(String.raw`^(void|${kind})\((${kind}(, |(?=\))))*(\.\.\.)?\)$`);
  for (const { signature } of tables.flatMap(Object.values)) {
    assert(shape.test(signature), signature);
  }
});

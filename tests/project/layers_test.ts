import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { posix } from "node:path";

const ROOT = new URL("../../", import.meta.url);

/** What each folder of lib/ may import, besides what those may. */
const LAYERS = {
  numeric: [],
  ir: ["numeric"],
  read: ["ir"],
  value: ["ir"],
  memory: ["value"],
  interpreter: ["memory"],
  libc: ["interpreter"],
  jit: ["interpreter"],
  trace: ["interpreter"],
  compare: ["trace"],
  // The files directly in lib/, which put the parts together for mod.ts and the command line.
  assembly: ["read", "libc", "jit", "compare"],
  cli: ["assembly"],
};

/** The globals through which code reaches files, processes and the terminal. */
const HOST_GLOBALS = ["Deno", "process", "console"];

const layerOf = (entry) => entry.endsWith(".ts") ? "assembly" : entry;
const below = (layer) => [layer, ...LAYERS[layer].flatMap(below)];

/** The specifiers that a module imports (undefined for a computed one), and the globals it uses. */
function scan(path, source) {
  const specifiers = [], globals = new Set();
  const imports = (node) => node.source && specifiers.push(node.source.value);
  const create = () => ({
    ImportDeclaration: imports,
    ImportExpression: imports,
    ExportAllDeclaration: imports,
    ExportNamedDeclaration: imports,
    TSImportType: (node) => specifiers.push(node.argument.literal.value),
    MemberExpression({ object, property }) {
      globals.add(object.name === "globalThis" ? property.name : object.name);
    },
  });
  Deno.lint.runPlugin({ name: "layers", rules: { scan: { create } } }, path, source);
  return { specifiers, globals };
}

function faults(path, source) {
  const layer = path === "mod.ts" ? "assembly" : layerOf(path.split("/")[1]);
  if (!(layer in LAYERS)) return [`${path} is in no layer`];
  const allowed = below(layer);
  const mayImport = (specifier) => {
    // A computed import is missing from the bundle and the binary.
    if (specifier === undefined) return false;
    if (!specifier.startsWith(".")) return layer === "cli" || !specifier.startsWith("node:");
    const [top, folder] = posix.join(posix.dirname(path), specifier).split("/");
    return top === "lib" ? allowed.includes(layerOf(folder)) : layer === "cli" && !folder;
  };
  const { specifiers, globals } = scan(path, source);
  const host = layer === "cli" ? [] : HOST_GLOBALS.filter((name) => globals.has(name));
  return [
    ...specifiers.filter((s) => !mayImport(s)).map((s) =>
      `${path} imports ${s ?? "a computed name"}`
    ),
    ...host.map((name) => `${path} uses ${name}`),
  ];
}

const faultsOfFile = (path) => faults(path, Deno.readTextFileSync(new URL(path, ROOT)));

Deno.test("lib/ keeps to its layers, and only lib/cli touches the host", () => {
  const paths = readdirSync(new URL("lib", ROOT), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `lib/${path.replaceAll("\\", "/")}`);
  assert(paths.length > 0);
  assertEquals(paths.flatMap(faultsOfFile), []);
});

Deno.test("the public library leaves out lib/cli", () => {
  assertEquals(faultsOfFile("mod.ts"), []);
});

Deno.test("the check finds each kind of breach", () => {
  const breaches = [
    'import { a } from "../memory/a.ts";',
    'import type { A } from "../read/text/a.ts";',
    'type A = import("../memory/a.ts").A;',
    'export * from "../../mod.ts";',
    'import "../standard_context.ts";',
    'await import("../jit/a.ts");',
    "await import(name);",
    'import fs from "node:fs";',
    "Deno.exit(1);",
    "globalThis.Deno.exit(1);",
  ];
  for (const source of breaches) assertEquals(faults("lib/value/x.ts", source).length, 1, source);
  assertEquals(faults("lib/value/x.ts", 'import "../numeric/a.ts"; // Deno.exit'), []);
});

/** `VERIFY_MUTANTS=5000` makes the last test a campaign. */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { attributeKind } from "../../lib/ir/attribute_kinds.ts";
import {
  CAST_OPCODES,
  FLOAT_OPCODES,
  INTEGER_OPCODES,
  ORDERINGS,
} from "../../lib/ir/instructions.ts";
import {
  intrinsicBaseName,
  intrinsicBaseNames,
  intrinsicSignature,
  mangledIntrinsicName,
} from "../../lib/ir/intrinsics.ts";
import { LoadError } from "../../lib/ir/load_error.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { VERIFY_CASES } from "../ir/verify_cases.ts";
import { ROOT, tool, tryTool } from "./tools.ts";

/** Why LLVM refuses a module; empty if it does not. */
async function llvmRefusal(input: string): Promise<string> {
  const { code, stderr } = await tryTool("opt-22", ["-passes=verify", "-disable-output"], {
    input,
  });
  return code === 0 ? "" : stderr.slice(0, 400);
}

function ourRefusal(text: string): string {
  try {
    readModule(text);
    return "";
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    return `${error.message}\n${error.position.sourceLine}`;
  }
}

Deno.test("LLVM refuses each invalid case, and accepts its near miss", async () => {
  const faults = [];
  for (const { bad, good } of VERIFY_CASES) {
    const [forBad, forGood] = await Promise.all([bad, good].map(llvmRefusal));
    if (forBad === "") faults.push(bad);
    if (forGood !== "") faults.push(good + forGood);
  }
  assertEquals(faults, []);
});

const NEWER_THAN_LLVM_22 = /^([su]mulh|pdep|pext|speculative\.load|mask\.beforefirst)$/;

/** A type for each pattern of a signature. 840 lanes can be split into up to eight parts. */
function instantiate(patterns: readonly string[]): string[] {
  const choices: Record<string, string> = {
    T: "i16",
    P: "ptr addrspace(1)",
    I: "i16",
    F: "double",
    V: "<840 x i16>",
    VI: "<840 x i16>",
    VF: "<840 x half>",
    p0: "<840 x ptr>",
  };
  const overloads = patterns.flatMap((pattern) => choices[pattern] ?? []);
  return patterns.map((pattern) => {
    const [, use, index, factor] = /^([em]?)(\d)(?:\/(\d))?$/.exec(pattern) ?? [];
    if (index === undefined) return choices[pattern] ?? pattern.replace("md", "metadata");
    const type = overloads[Number(index)];
    if (use === "e") return type.slice("<840 x ".length, -1);
    if (use === "m") return type.startsWith("<") ? "<840 x i1>" : "i1";
    return type.replace("840", `${840 / Number(factor ?? 1)}`);
  });
}

Deno.test("LLVM has each intrinsic of the table, with its signature, name and immarg", async () => {
  const bases = intrinsicBaseNames()
    .filter((base) => !NEWER_THAN_LLVM_22.test(base) && !base.startsWith("dbg."));
  const calls = bases.map((base) => {
    const { results, parameters, rest } = intrinsicSignature(base)!;
    const types = instantiate([...results, ...parameters]);
    const fields = types.splice(0, results.length);
    const result = fields.length > 1 ? `{ ${fields} }` : fields[0] ?? "void";
    const args = types.map((type) => `${type} ${type === "metadata" ? "!{}" : "zeroinitializer"}`);
    return `call ${result} (${rest ? [...types, rest] : types}) @llvm.${base}(${args})`;
  });
  // LLVM declares an intrinsic for a call only if the signature fits.
  const input = `define void @f() {\n${calls.join("\n")}\nret void\n}`;
  const output = await tool("opt-22", ["-S", "--disable-verify"], { input });
  const seen = new Set();
  for (const line of output.match(/^declare .*/gm)!) {
    const [fn] = readModule(line.replace(/ #\d+$/, "").replace("@llvm.", "@"), { verify: false })
      .functions;
    const base = intrinsicBaseName(`llvm.${fn.name}`)!;
    seen.add(base);
    assertEquals(mangledIntrinsicName(base, fn.valueType), `llvm.${fn.name}`);
    // Later releases take any offset.
    if (base.startsWith("vector.splice")) continue;
    const immediates = fn.attributes.parameters.flatMap((set, at) => set.has("immarg") ? [at] : []);
    assertEquals(intrinsicSignature(base)!.immediates, immediates, base);
  }
  assertEquals(bases.filter((base) => !seen.has(base)), []);
});

Deno.test("attributes fit the same places and types as in LLVM", async () => {
  const payloads: Record<string, string> = {
    type: "(i8)",
    integer: "(8)",
    align: " 8",
    range: "(i8 0, 2)",
    initializes: "((0, 4))",
    captures: "(none)",
    nofpclass: "(nan)",
  };
  const types = [
    "i8",
    "i16",
    "<2 x i8>",
    "ptr",
    "<2 x ptr>",
    "float",
    "[1 x <2 x half>]",
    "{ half }",
  ];
  const lines: string[] = [];
  for (let code = 1; code < 106; code++) {
    const { keyword, shape, places } = attributeKind(code)!;
    if (!places.includes("p")) continue;
    const text = keyword +
      (payloads[keyword] ?? payloads[shape] ?? "");
    for (const type of types) {
      lines.push(`declare void @f${lines.length}(${type} ${text})`);
      if (places.includes("r")) lines.push(`declare ${text} ${type} @f${lines.length}()`);
    }
  }
  // The verifier goes on after a fault, and names each function that has one.
  const { stderr } = await tryTool("llvm-as-22", ["--disable-output"], { input: lines.join("\n") });
  const refused = new Set(stderr.match(/(?<=@f)\d+/g)!.map(Number));
  assertEquals(lines.filter((line, at) => refused.has(at) !== (ourRefusal(line) !== "")), []);
});

/** Words of which any can take another's place without breaking the syntax much. */
const INTERCHANGEABLE: readonly (readonly string[])[] = [
  [...INTEGER_OPCODES, ...FLOAT_OPCODES],
  CAST_OPCODES,
  ORDERINGS,
  ["i1", "i8", "i16", "i32", "i64", "half", "float", "double", "ptr"],
  ["0", "1", "2", "3", "4", "-1", "undef", "poison", "zeroinitializer", "null"],
  ["private", "internal", "weak_odr", "linkonce_odr", "external", "extern_weak", "common"],
];

/** Replaces one word by another of its kind, or moves, drops or repeats a line. */
function mutate(text: string, [kind, where, what]: number[]): string {
  const lines = text.split("\n");
  const code = lines.flatMap((line, at) => /^( {2}[%a-z]|@)/.test(line) ? [at] : []);
  const at = code[where % code.length];
  if (kind % 4 === 0) {
    const [line] = what % 8 === 0 ? [lines[at]] : lines.splice(at, 1);
    if (what % 8 !== 1) lines.splice(Math.max(0, at + (what >> 3) % 13 - 6), 0, line);
    return lines.join("\n");
  }
  const nearby = lines.slice(Math.max(0, at - 12), at + 12).join().match(/%[\w.]+/g) ?? [];
  const groups = [...INTERCHANGEABLE, nearby, text.match(/@[\w.]+/g)!];
  const words = [...lines[at].matchAll(/[-%@\w.]+/g)]
    .filter((word) => word.index > 2 && groups.some((group) => group.includes(word[0])));
  if (words.length === 0) return text;
  const { 0: word, index } = words[(kind >> 2) % words.length];
  const group = groups.find((group) => group.includes(word))!;
  lines[at] = lines[at].slice(0, index) + group[what % group.length] +
    lines[at].slice(index + word.length);
  return lines.join("\n");
}

Deno.test("mutated modules are refused exactly if LLVM refuses them", async () => {
  const numRuns = Number(Deno.env.get("VERIFY_MUTANTS") ?? 50);
  const originals = [
    await Deno.readTextFile(`${ROOT}tests/ir/fixtures/every_form.printed.ll`),
    await tool("llvm-stress-22", ["--seed=1", "--size=100"]),
    await tool("llvm-stress-22", ["--seed=2", "--size=100"]),
  ].map((text) => printModule(readModule(text)));
  const random = fc.noBias(fc.array(fc.nat(), { minLength: 4, maxLength: 4 }));
  const faults = [];
  const verdicts = new Set();
  for (const [which, ...choices] of fc.sample(random, { seed: 1, numRuns })) {
    const original = originals[which % 2 === 0 ? 0 : 1 + (which >> 1) % 2];
    const text = mutate(original, choices);
    const [ours, theirs] = [ourRefusal(text), await llvmRefusal(text)];
    verdicts.add(theirs === "");
    if ((ours === "") !== (theirs === "")) faults.push(`we say: ${ours}\nLLVM says: ${theirs}`);
  }
  assertEquals(faults, []);
  assert(verdicts.size === 2, "some mutants must be valid and some not");
});

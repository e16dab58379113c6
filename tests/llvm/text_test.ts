import { assert, assertArrayIncludes, assertEquals } from "@std/assert";
import { intrinsicBaseNames, intrinsicSignature } from "../../lib/ir/intrinsics.ts";
import { printed, significantLines } from "../read/printed.ts";
import { SPELLINGS, UPGRADES } from "../read/spellings.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";
import { tool } from "./tools.ts";

const COUNT = Number(Deno.env.get("LLUBI_OLD_PROGRAMS") ?? 1);

async function opt(input: string, ...flags: string[]): Promise<string[]> {
  return significantLines(await tool("opt-22", ["-S", ...flags], { input }));
}

Deno.test("opt gives the lines that the reader's tests expect", async () => {
  for (const [input, line] of [...SPELLINGS, ...UPGRADES]) {
    assertArrayIncludes(await opt(input), [line], input);
  }
});

/** Each declaration by its name, with its attribute group written out. */
function declarations(lines: string[]): Map<string, string> {
  const groups = new Map(lines.map((line) => [line.split(" ")[1], line.split(" = ")[1]]));
  return new Map(
    lines.filter((line) => line.startsWith("declare")).map((line) => [
      line.split(/[@(]llvm/)[1].split("(")[0],
      line.replace(/#\d+/, (group) => groups.get(group)!),
    ]),
  );
}

/** A declaration for the signatures whose overloads one vector, integer or pointer type can fill. */
function declaration(base: string): string | undefined {
  const { results, parameters, rest } = intrinsicSignature(base)!;
  const fill = { I: "i32", F: "float", P: "ptr", T: "ptr", V: "<4 x i32>", VI: "<4 x i32>" };
  const types: Record<string, string> = { ...fill, VF: "<4 x float>", p0: "<4 x ptr>" };
  const overloads = [...results, ...parameters].flatMap((pattern) => types[pattern] ?? []);
  const type = (pattern: string): string => {
    const whole = overloads[Number(pattern.at(-1))] ?? "";
    if (/^m\d/.test(pattern)) return whole.startsWith("<") ? "<4 x i1>" : "i1";
    if (/^e\d/.test(pattern)) return whole.slice("<4 x ".length, -1);
    return types[pattern] ?? (/^\d$/.test(pattern) ? whole : pattern.replace("md", "metadata"));
  };
  if (rest !== "" || [...results, ...parameters].some((each) => each.includes("/"))) return;
  const result = results.length > 1 ? `{ ${results.map(type)} }` : type(results[0] ?? "void");
  return `declare ${result} @llvm.${base}(${parameters.map(type)})`;
}

Deno.test("intrinsics get the attributes that LLVM gives them", async () => {
  const ours = printed(intrinsicBaseNames().flatMap((base) => declaration(base) ?? []).join("\n"));
  const bare = ours.filter((line) => line.startsWith("declare")).map((line) =>
    line.replace(
      / (#\d+|immarg|noalias|noundef|nonnull|returned|\w+only|(captures|range)\(.*?\))/g,
      "",
    )
  );
  const theirs = declarations(await opt(bare.join("\n"), "-disable-verify"));
  // The rarer intrinsics have no attributes here, and those after LLVM 22 have none there. Later
  // releases take any offset in a splice.
  const both = [...declarations(ours)]
    .filter(([name]) => !name.startsWith(".vector.splice"))
    .filter(([name, line]) => line.endsWith("}") && theirs.get(name)?.endsWith("}"));
  assert(both.length > 250, `${both.length} intrinsics`);
  assertEquals(
    both.filter(([name, line]) => line !== theirs.get(name)).map((
      [name, line],
    ) => [line, theirs.get(name)]),
    [],
  );
});

/** The instructions and globals, whose numbered references depend on what else the module has. */
function code(lines: string[]): string[] {
  return lines.filter((line) => !/^(!|declare|attributes)/.test(line))
    .map((line) => line.replace(/([!#])\d+/g, "$1"));
}

Deno.test("the text of older compilers is upgraded as LLVM does it", async () => {
  for await (const program of csmithPrograms(COUNT)) {
    for (const clang of ["clang-16", "clang-19"]) {
      const text = await csmithIr(program, ["-O1", "-g"], clang);
      assertEquals(code(printed(text)), code(await opt(text)), `${clang}, seed ${program.seed}`);
    }
  }
  const path = new URL("../read/fixtures/clang14_debug.ll", import.meta.url);
  const text = Deno.readTextFileSync(path);
  assertEquals(code(printed(text)), code(await opt(text)));
});

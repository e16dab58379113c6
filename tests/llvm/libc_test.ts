/** C programs of our own give what they give natively, with glibc. @module */
import { assert, assertEquals } from "@std/assert";
import { llubi, ROOT, tool, type ToolResult, tryTool, withTempDir } from "./tools.ts";

const SOURCES = `${ROOT}tests/llvm/libc`;
/** The number of cases in each seeded comparison. */
const CASES = Deno.env.get("LIBC_CASES") ?? "1500";
const INPUT = "7 seven\nsecond line\nrest";

async function native(folder: string, name: string, flags: string[]): Promise<ToolResult> {
  await tool("clang-22", ["-w", ...flags, `${SOURCES}/${name}.c`, "-o", `${folder}/native`, "-lm"]);
  return tryTool(`${folder}/native`, [CASES], { cwd: folder, input: INPUT });
}

async function interpreted(folder: string, name: string, flags: string[], options: string[] = []) {
  const module = `${folder}/module.bc`;
  await tool("clang-22", [
    "-w",
    "-c",
    "-emit-llvm",
    ...flags,
    `${SOURCES}/${name}.c`,
    "-o",
    module,
  ]);
  return llubi([...options, module, CASES], { cwd: folder, input: INPUT });
}

/** Compares bytes, line by line, so that a failure shows the first case that differs. */
function assertSame(actual: ToolResult, expected: ToolResult): void {
  const lines = ({ bytes }: ToolResult) => new TextDecoder("latin1").decode(bytes).split("\n");
  const [ours, theirs] = [lines(actual), lines(expected)];
  assert(theirs.length > 5);
  assertEquals(actual.stderr, expected.stderr);
  theirs.forEach((line, at) =>
    assertEquals(ours[at], line, `line ${at + 1}:\n${ours[at]}\n${line}`)
  );
  assertEquals([ours.length, actual.code], [theirs.length, expected.code]);
}

const FORTIFIED = ["-O2", "-D_FORTIFY_SOURCE=2"];
const PROGRAMS: [name: string, flags: string[], options?: string[]][] = [
  ["seeded_printf", ["-O1"]],
  ["seeded_strtod", ["-O1"]],
  ["seeded_scanf", ["-O1"]],
  ["seeded_strings", ["-O1", "-fno-builtin"], ["--check-leaks"]],
  ["seeded_strings", FORTIFIED],
  ["streams", ["-O0"], ["--check-leaks"]],
  ["streams", FORTIFIED, ["--dir=."]],
  ["control", ["-O0"]],
  ["control", FORTIFIED],
  ["general", ["-O0"], ["--check-leaks"]],
  ["general", ["-O2"], ["--strict"]],
  ["math", ["-O0"]],
  ["complex", ["-O0", "-fno-builtin"]],
  ["posix", ["-O0"]],
  ["posix", ["-O1"], ["--dir=."]],
];

for (const [name, flags, options = []] of PROGRAMS) {
  Deno.test(`${[name, ...flags, ...options].join(" ")} matches glibc`, () =>
    withTempDir(async (folder) => {
      const expected = await native(folder, name, flags);
      assertSame(await interpreted(folder, name, flags, options), expected);
    }));
}

const TARGETS = [
  "x86_64-linux-gnu",
  "aarch64-linux-gnu",
  "aarch64_be-linux-gnu",
  "arm64-apple-macos",
  "x86_64-windows-msvc",
  "i686-linux-gnu",
  "armv7-linux-gnueabihf",
  "riscv64-linux-gnu",
  "wasm32-wasip1",
];

Deno.test("variadic functions give the native output on each target", (test) =>
  withTempDir(async (folder) => {
    const expected = await native(folder, "variadic", []);
    for (const [at, target] of TARGETS.entries()) {
      for (const level of at < 2 ? ["-O0", "-O2"] : ["-O0"]) {
        await test.step(`${target} ${level}`, async () => {
          const flags = [level, `--target=${target}`];
          assertSame(await interpreted(folder, "variadic", flags), expected);
        });
      }
    }
  }));

import { assertEquals, assertNotEquals } from "@std/assert";
import { link } from "../../lib/ir/link/link.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { CONFLICTS, LINKS } from "../link/cases.ts";
import { significantLines } from "../read/printed.ts";
import { compileToIr, llubi, tool, tryTool, withTempDir } from "./tools.ts";

function llvmLink(modules: string[]) {
  return withTempDir((folder) => {
    const paths = modules.map((_, at) => `${folder}/${at}.ll`);
    paths.forEach((path, at) => Deno.writeTextFileSync(path, modules[at]));
    return tryTool("llvm-link-22", ["-S", ...paths]);
  });
}

/** What a module prints when LLVM compiles it. */
function nativeOutput(text: string): Promise<string> {
  return withTempDir(async (folder) => {
    await tool("clang-22", ["-x", "ir", "-", "-lstdc++", "-o", `${folder}/a`], { input: text });
    return await tool(`${folder}/a`);
  });
}

/** The number that a renamed symbol gets is free, and llvm-link numbers even a merged type. */
const unnumbered = (line) => line.replace(/(@\w+\.)\d+/g, "$1").replace(/(%\w+)\.\d+/g, "$1");

Deno.test("llvm-link gives the lines that the link tests expect", async () => {
  const faults = [];
  for (const [name, modules, lines] of LINKS) {
    const { stdout, stderr } = await llvmLink(modules);
    const theirs = significantLines(stdout).map(unnumbered);
    const isRight = lines.every((line) => theirs.includes(unnumbered(line)));
    if (!isRight) faults.push(`${name}: ${stdout}${stderr}`);
  }
  assertEquals(faults, []);
  for (const [modules, reason] of CONFLICTS) {
    assertNotEquals((await llvmLink(modules)).code, 0, reason);
  }
});

const C_HEADER = `int printf(const char *, ...); struct big { long a[5]; }; int tentative;
  struct big twice(struct big); extern int (*hook)(void);`;
const CXX_HEADER = `extern "C" int printf(const char *, ...);
  inline int next() { static int count; return ++count; }
  template <class T> struct Once { static inline int value = next(); };
  struct Base { virtual int f() { return 1; } }; Base *make();`;

const PROGRAMS = {
  c: [
    `${C_HEADER} struct own { char c; }; static struct own mine = {1};
     static int local(void) { return mine.c; } __attribute__((weak)) int pick(void) { return 1; }
     int main(void) { struct big b = {{1, 2, 3, 4, 5}};
       printf("%d %d %d %ld %d\\n", local(), hook(), pick(), twice(b).a[4], tentative); }`,
    `${C_HEADER} struct own { long l; int i; }; static struct own mine = {5, 2};
     static int local(void) { return mine.i; } int (*hook)(void) = local;
     int pick(void) { return 3; } struct big twice(struct big b) { b.a[4] *= 2; return b; }
     __attribute__((constructor)) static void start(void) { tentative = 7; printf("start "); }`,
  ],
  "c++": [
    `${CXX_HEADER} int main() { try { make()->f(); } catch (int n) {
       printf("%d %d %d %d\\n", n, Once<int>::value, Base().f(), next()); } }`,
    `${CXX_HEADER} namespace { struct Thrower : Base { int f() { throw Once<int>::value + next(); } }; }
     Base *make() { return new Thrower; }`,
  ],
};

for (const language of ["c", "c++"] as const) {
  Deno.test(`a ${language} program of two files runs as it does through llvm-link`, async () => {
    for (const flags of [["-O0", "-g", "-fcommon"], ["-O2", "-fcommon"]]) {
      const texts = [];
      for (const source of PROGRAMS[language]) {
        texts.push(await compileToIr(source, { language, flags }));
      }
      const linked = (await llvmLink(texts)).stdout;
      const expected = await nativeOutput(linked);
      const ours = printModule(link(texts.map((text) => readModule(text))));
      assertEquals(await nativeOutput(ours), expected);
      await withTempDir(async (cwd) => {
        await tool("llvm-as-22", ["-o", "second.bc"], { cwd, input: texts[1] });
        for (const [args, input] of [[["--extra-module=second.bc"], texts[0]], [[], linked]]) {
          const { code, stdout, stderr } = await llubi(args, { cwd, input });
          assertEquals([code, stdout, stderr], [0, expected, ""]);
        }
      });
    }
  });
}

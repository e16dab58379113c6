/** C++ programs give what they give natively, and their misuses of the library are reported. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { demangle } from "../../lib/ir/demangle/demangle.ts";
import { compileNative, compileToIr, llubi, tool, tryTool, withTempDir } from "./tools.ts";

const INPUT = " 5 6 -.5e-1 y  z\nsemi;0x1F\n?-3 ,line\nmore\n";

/** Unoptimised code calls the library's public members, and optimised code its private ones. */
const BUILDS = {
  exceptions: ["-O0 -std=c++17", "-O2 -std=c++20"],
  containers: ["-O0 -std=c++11", "-O2 -std=c++17"],
  strings: ["-O0 -std=c++17", "-O1 -std=c++14"],
  streams: ["-O0 -std=c++20", "-O2 -std=c++17"],
  library: ["-O0 -std=c++17", "-O1 -std=c++20"],
  customised: ["-O0 -std=c++17", "-O2 -std=c++17"],
};

function run(folder, ir) {
  Deno.writeTextFileSync(`${folder}/program.ll`, ir);
  return llubi([`${folder}/program.ll`], { input: INPUT });
}

async function checkNames(ir) {
  const names = [...new Set(ir.match(/(?<=@"?)_Z[\w$.]+/g))];
  const text = await tool("llvm-cxxfilt-22", [], { input: names.join("\n") });
  // LLVM leaves an empty pack unexpanded if its parameter was declared in the name.
  const wanted = text.replaceAll("<...>", "<>").split("\n");
  const pairs = names.map((name, at) => [demangle(name), wanted[at], name]);
  const known = pairs.filter(([ours]) => ours !== undefined);
  assertEquals(known.filter(([ours, theirs, name]) => ours !== theirs && theirs !== name), []);
  assert(known.length >= 0.95 * names.length, `only ${known.length} of ${names.length} names`);
}

for (const [name, builds] of Object.entries(BUILDS)) {
  Deno.test(`cxx/${name}.cpp runs as it does natively`, () =>
    withTempDir(async (folder) => {
      const source = Deno.readTextFileSync(new URL(`cxx/${name}.cpp`, import.meta.url));
      await compileNative(source, `${folder}/native`, { language: "c++" });
      // Unbuffered, since a program that aborts loses what it has not flushed.
      const native = await tryTool("stdbuf", ["-o0", "./native"], { input: INPUT, cwd: folder });
      assert(native.stdout.length > 100);
      for (const flags of builds) {
        const ir = await compileToIr(source, { language: "c++", flags: flags.split(" ") });
        const ours = await run(folder, ir);
        assertEquals(ours.stdout, native.stdout, `${flags}\n${ours.stderr}`);
        assertEquals(ours.code, native.code, `${flags}\n${ours.stderr}`);
        assertEquals(ours.stderr.slice(0, native.stderr.length), native.stderr);
        await checkNames(ir);
      }
    }));
}

/** Each line that ends in a comment is a fault, and the comment is a part of its report. */
Deno.test("cxx/faults.cpp has each of its faults reported at its line", () =>
  withTempDir(async (folder) => {
    const source = Deno.readTextFileSync(new URL("cxx/faults.cpp", import.meta.url));
    const ir = await compileToIr(source, { language: "c++", flags: ["-gline-tables-only"] });
    Deno.writeTextFileSync(`${folder}/faults.ll`, ir);
    const faults = source.split("\n").flatMap((text, at) => {
      const [, which, report] = /case (\d+):.*\/\/ (.*)/.exec(text) ?? [];
      return report === undefined ? [] : [{ which, report, line: at + 1 }];
    });
    assert(faults.length > 5);
    for (const { which, report, line } of faults) {
      const { code, stderr } = await llubi([`${folder}/faults.ll`, which]);
      assertEquals(code, 1, stderr);
      assertStringIncludes(stderr, report);
      assertStringIncludes(stderr, `<stdin>:${line}:`);
    }
  }));

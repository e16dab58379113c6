/**
 * Text and bitcode from real producers are the same module, and run alike. `BITCODE_PROGRAMS=100`
 * makes a campaign of it.
 *
 * @module
 */
import { assertEquals } from "@std/assert";
import { Context, readModule, TraceHandler } from "../../mod.ts";
import { assertSameLines, describe } from "../bitcode/describe.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";
import { ROOT, tool, toolBytes, withTempDir } from "./tools.ts";

const COUNT = Number(Deno.env.get("BITCODE_PROGRAMS") ?? 1);
const VERSIONS = [22, 19, 16, 14];
const TRACED_STEPS = 5000;

/** Both forms as the compiler itself writes them. */
async function compile(version: number, flags: string[], input: string): Promise<Uint8Array[]> {
  const args = ["-w", "-emit-llvm", ...flags, "-", "-o", "-"];
  return [
    await toolBytes(`clang-${version}`, ["-S", ...args], { input }),
    await toolBytes(`clang-${version}`, ["-c", ...args], { input }),
  ];
}

function assertSameModule([text, bitcode]: Uint8Array[], subject: string): void {
  assertSameLines(describe(bitcode), describe(text), subject);
}

/** The trace of the first steps and of the end, without positions in the text, and all output. */
function run(input: Uint8Array): { trace: string; output: string } {
  const context = new Context(readModule(input));
  const decoder = new TextDecoder();
  let [trace, output] = ["", ""];
  const handler = new TraceHandler(context, (chunk) => trace += decoder.decode(chunk), {
    lastStep: TRACED_STEPS,
  });
  context.watch(handler);
  context.watch({ onOutput: ({ bytes }) => void (output += decoder.decode(bytes)) });
  handler.end(context.runProgram(["program"]));
  context.dispose();
  return { trace: trace.replace(/,"line":\d+/g, ""), output };
}

function assertSameRun(forms: Uint8Array[], output: string, subject: string): void {
  assertSameModule(forms, subject);
  const [text, bitcode] = forms.map(run);
  assertEquals(
    [text.output, bitcode.output],
    [output, output],
    `${subject}: ${text.trace.slice(-500)}`,
  );
  assertSameLines(bitcode.trace, text.trace, subject);
}

for (const version of VERSIONS) {
  Deno.test(`Csmith programs from clang-${version}`, async () => {
    for await (const program of csmithPrograms(COUNT)) {
      for (const flags of [["-O0"], ["-O2"], ["-O0", "-g"], ["-O2", "-g"]]) {
        const input = new TextEncoder().encode(await csmithIr(program, flags, `clang-${version}`));
        const forms = [input, await toolBytes(`llvm-as-${version}`, [], { input })];
        assertSameRun(forms, program.output, `seed ${program.seed} ${flags.join(" ")}`);
      }
    }
  });

  Deno.test(`modules from llvm-stress-${version}`, async () => {
    for (let seed = 1; seed <= 3 * COUNT; seed++) {
      const input = await tool(`llvm-stress-${version}`, [`-seed=${seed}`, "-size=300"]);
      const bitcode = await toolBytes(`llvm-as-${version}`, [], { input });
      const text = await toolBytes(`llvm-dis-${version}`, [], { input: bitcode });
      assertSameModule([text, bitcode], `seed ${seed}`);
    }
  });

  Deno.test(`C++ from clang-${version}`, async () => {
    const source = `
      #include <atomic>
      #include <cstdio>
      #include <stdexcept>
      #include <vector>
      struct Base { virtual ~Base() {} virtual int get() const = 0; };
      template <int N> struct Leaf : virtual Base { int get() const override { return N; } };
      thread_local std::atomic<long> total;
      int main(int count, char **) {
        std::vector<Base *> all{new Leaf<1>, new Leaf<-2>};
        int (Base::*member)() const = &Base::get;
        try {
          for (Base *each : all) total += (each->*member)();
          return all.at(count + 1)->get();
        } catch (const std::out_of_range &) {
          std::printf("%ld %d", total.load(), dynamic_cast<Leaf<1> *>(all[0]) != nullptr);
        }
      }`;
    for (const flags of [["-O0", "-fno-discard-value-names"], ["-O2", "-g"]]) {
      assertSameRun(await compile(version, [...flags, "-xc++"], source), "-1 1", flags.join(" "));
    }
  });
}

Deno.test("Rust with its standard library and debug information", () =>
  withTempDir(async (cwd) => {
    const flags = ["-O", "-Clto=fat", "-Cpanic=abort", "-Ccodegen-units=1"];
    const source = `${ROOT}bench/modules/words.rs`;
    await tool("rustc", [...flags, "--emit=llvm-ir,llvm-bc,link", source], { cwd });
    const forms = ["ll", "bc"].map((form) => Deno.readFileSync(`${cwd}/words.${form}`));
    const native = await tool("bash", ["-c", "exec -a program ./words"], { cwd });
    assertSameRun(forms, native, "words");
  }));

Deno.test("the wrapper of Apple's targets, and the summary of ThinLTO", async () => {
  const source = "int g; int f(int x) { return g + x; }";
  assertSameModule(await compile(22, ["--target=arm64-apple-macos", "-xc"], source), "wrapper");
  const input = await tool("clang-22", ["-S", "-emit-llvm", "-xc", "-", "-o", "-"], {
    input: source,
  });
  const summarised = await toolBytes("opt-22", ["--thinlto-bc"], { input });
  assertSameModule(
    [await toolBytes("llvm-dis-22", [], { input: summarised }), summarised],
    "summary",
  );
});

/** Text and bitcode from real producers are the same module. `BITCODE_PROGRAMS=100` tries more. */
import { assertSameLines, describe } from "../bitcode/describe.ts";
import { CSMITH_INCLUDE, csmithPrograms } from "./csmith.ts";
import { ROOT, tool, toolBytes, withTempDir } from "./tools.ts";

const COUNT = Number(Deno.env.get("BITCODE_PROGRAMS") ?? 1);
const VERSIONS = [22, 19, 16, 14];

/** Both forms as the compiler itself writes them. */
async function compile(version: number, flags: string[], input: string): Promise<Uint8Array[]> {
  const args = ["-w", "-emit-llvm", CSMITH_INCLUDE, ...flags, "-", "-o", "-"];
  return [
    await toolBytes(`clang-${version}`, ["-S", ...args], { input }),
    await toolBytes(`clang-${version}`, ["-c", ...args], { input }),
  ];
}

function assertSameModule([text, bitcode]: Uint8Array[], subject: string): void {
  assertSameLines(describe(bitcode), describe(text), subject);
}

for (const version of VERSIONS) {
  Deno.test(`Csmith programs from clang-${version}`, async () => {
    for await (const { seed, source } of csmithPrograms(COUNT)) {
      for (const flags of [["-O0"], ["-O2"], ["-O0", "-g"], ["-O2", "-g"]]) {
        const forms = await compile(version, [...flags, "-xc"], source);
        assertSameModule(forms, `seed ${seed} ${flags.join(" ")}`);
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
          return all.at(count)->get();
        } catch (const std::out_of_range &) { return dynamic_cast<Leaf<1> *>(all[0]) != nullptr; }
      }`;
    for (const flags of [["-O0", "-fno-discard-value-names"], ["-O2", "-g"]]) {
      assertSameModule(await compile(version, [...flags, "-xc++"], source), flags.join(" "));
    }
  });
}

Deno.test("Rust, with debug information", () =>
  withTempDir(async (cwd) => {
    // With link-time optimisation, the module is 15 MB.
    const size = COUNT > 1 ? ["-Clto=fat", "-Cpanic=abort"] : [];
    const flags = ["-O", "-g", "-Ccodegen-units=1", ...size, "--emit=llvm-ir,llvm-bc,link"];
    await tool("rustc", [...flags, `${ROOT}bench/modules/words.rs`], { cwd });
    assertSameModule(
      ["ll", "bc"].map((form) => Deno.readFileSync(`${cwd}/words.${form}`)),
      "words",
    );
  }));

Deno.test("the wrapper of Apple's targets, and the summary of ThinLTO", async () => {
  const source = "int g; int f(int x) { return g + x; }";
  assertSameModule(await compile(22, ["--target=arm64-apple-macos", "-xc"], source), "wrapper");
  const input = await tool("clang-22", ["-S", "-emit-llvm", "-xc", "-", "-o", "-"], {
    input: source,
  });
  const summarised = await toolBytes("opt-22", ["--thinlto-bc"], { input });
  assertSameModule([new TextEncoder().encode(input), summarised], "summary");
});

/** `PRINT_MODULES=200` makes these a campaign. */
import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { attributeKind } from "../../lib/ir/attribute_kinds.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";
import { compileToIr, ROOT, tool, toolBytes } from "./tools.ts";

const COUNT = Number(Deno.env.get("PRINT_MODULES") ?? 0);

async function canonical(input: string): Promise<string> {
  return await tool("llvm-dis-22", [], { input: await toolBytes("llvm-as-22", [], { input }) });
}

async function assertPrintsAsLlvm(text: string, label: string): Promise<void> {
  const expected = (await canonical(text)).split("\n");
  const actual = printModule(readModule(text, { name: "<stdin>" })).split("\n");
  const at = expected.findIndex((line, at) => line !== actual[at]);
  assertEquals(actual[at], expected[at], `${label}:${at + 1}\n${actual[at]}\n${expected[at]}`);
  assertEquals(actual.length, expected.length, label);
}

Deno.test("the fixture of printed IR is what LLVM prints", async () => {
  const path = `${ROOT}tests/ir/fixtures/every_form`;
  assertEquals(
    await Deno.readTextFile(`${path}.printed.ll`),
    await canonical(await Deno.readTextFile(`${path}.ll`)),
  );
});

Deno.test("Csmith modules print as LLVM prints them", async () => {
  for await (const program of csmithPrograms(COUNT || 2)) {
    for (const flags of [["-O0"], ["-O2"], ["-O2", "-g"]]) {
      await assertPrintsAsLlvm(await csmithIr(program, flags), `seed ${program.seed} ${flags}`);
    }
  }
});

Deno.test("llvm-stress modules print as LLVM prints them", async () => {
  for (let seed = 1; seed <= (COUNT || 10); seed++) {
    const text = await tool("llvm-stress-22", [`--seed=${seed}`, "--size=300"]);
    await assertPrintsAsLlvm(text, `seed ${seed}`);
  }
});

Deno.test("C++ with debug information prints as LLVM prints it", async () => {
  const source = `namespace zoo {
      enum class Kind : char { cat, dog };
      struct Animal { virtual ~Animal() {} virtual Kind kind() const = 0; static int count; };
      template <class T, int N> struct Cage : virtual Animal {
        T food[N]; unsigned open : 1;
        Kind kind() const override { if (!open) throw N; return Kind::dog; }
      };
    }
    using namespace zoo;
    thread_local int Cage<float, 2>::*member;
    int main(int count, char **) {
      int sizes[count];
      try { return [&] { return sizes[0] = int(Cage<long double, 3>().kind()); }(); }
      catch (int n) { goto out; }
      out: return 1;
    }`;
  for (const level of ["-O0", "-O2"]) {
    const flags = [level, "-g", "-fdebug-macro", "-fdenormal-fp-math=preserve-sign"];
    await assertPrintsAsLlvm(await compileToIr(source, { language: "c++", flags }), level);
  }
});

Deno.test("floats print in decimal exactly where LLVM does", async () => {
  const decimals = fc.tuple(fc.nat(6), fc.nat(9_999_999), fc.integer({ min: -320, max: 300 }))
    .map(([cut, digits, exponent]) =>
      Number(`${`${digits}`.slice(0, cut + 1)}e${cut % 2 ? exponent : exponent % 9}`)
    );
  const values = fc.sample(fc.oneof(decimals, fc.double()), { seed: 1, numRuns: 4000 });
  const hex = (value: number) => new BigUint64Array(Float64Array.of(value).buffer)[0].toString(16);
  const lines = values.map((value, at) =>
    `@g${at} = global { double, float } { double 0x${hex(value)}, float 0x${
      hex(Math.fround(value))
    } }`
  );
  await assertPrintsAsLlvm(`source_filename = "f"\n${lines.join("\n")}`, "floats");
});

Deno.test("calling conventions and function attributes print as in LLVM", async () => {
  const newerThanLlvm22 = 106;
  const keywords = Array.from(
    { length: newerThanLlvm22 - 1 },
    (_, code) => attributeKind(code + 1)!,
  )
    .filter(({ shape, places }) => shape === "flag" && places.includes("f"))
    .map(({ keyword }) => keyword).filter((keyword) => keyword !== "builtin");
  const conventions = Array.from({ length: 130 }, (_, number) => `  call cc ${number} void %p()`);
  const input = `source_filename = "f"
    define void @f(ptr %p) ${keywords.join(" ")} {\n${conventions.join("\n")}\nret void\n}`;
  // LLVM puts two spaces after the conventions of AVR.
  const expected = (await tool("opt-22", ["-S", "--disable-verify"], { input }))
    .replaceAll("cc  void", "cc void");
  assertEquals(printModule(readModule(input, { name: "<stdin>", verify: false })), expected);
});

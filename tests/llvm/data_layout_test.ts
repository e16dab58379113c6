import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { DataLayout } from "../../lib/ir/data_layout.ts";
import { printType } from "../../lib/ir/print/print_type.ts";
import * as types from "../../lib/ir/types.ts";
import { tool, tryTool } from "./tools.ts";

const LAYOUTS = [
  "",
  "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128",
  "e-m:e-p:32:32-i128:128-f64:32:64-f80:32-n8:16:32-S128",
  "e-m:e-i8:8:32-i16:16:32-i64:64-i128:128-n32:64-S128-Fn32",
  "e-m:e-p:32:32-Fi8-i64:64-v128:64:128-a:0:32-n32-S64",
  "E-m:e-i1:8:16-i8:8:16-i64:64-f128:64-v128:64-a:8:16-n32:64",
  "e-P1-p:16:8-i8:8-i16:8-i32:8-i64:8-f32:8-f64:8-n8-a:8",
  "e-p:64:64:64:32-p1:160:256:256:32-v24:32-v48:64-v96:128-i24:64-a:32:128",
  "E-p:20:32-p1:8:8-i1:16-f16:32:64-i256:256",
];

const scalars = fc.oneof(
  fc.constantFrom(1, 7, 8, 9, 16, 24, 32, 33, 64, 65, 128, 129, 256, 300).map(types.integerType),
  fc.constantFrom(...Object.values(types.FLOAT_TYPES)),
  fc.constantFrom(0, 1, 270).map(types.pointerType),
);

function typesUpTo(depth: number): fc.Arbitrary<types.Type> {
  const vectors = fc.tuple(scalars, fc.integer({ min: 1, max: 9 }))
    .map(([lane, length]) => types.vectorType(lane, length));
  if (depth === 0) return fc.oneof(scalars, vectors);
  const inner = typesUpTo(depth - 1);
  return fc.oneof(
    inner,
    fc.tuple(inner, fc.nat(3)).map(([element, length]) => types.arrayType(element, length)),
    fc.tuple(fc.array(inner, { maxLength: 4 }), fc.boolean())
      .map(([fields, packed]) => types.structType(fields, packed)),
  );
}

Deno.test("sizes, offsets and alignments are those that LLVM computes", async () => {
  const numRuns = Number(Deno.env.get("LAYOUT_TYPES") ?? 200);
  for (const [seed, text] of LAYOUTS.entries()) {
    const layout = new DataLayout(text);
    const lines = [`target datalayout = "${text}"`];
    const expected: string[] = [];
    fc.sample(typesUpTo(2), { seed, numRuns }).forEach((type, at) => {
      const name = printType(type);
      const offset = (indices: string, bytes: number) => {
        lines.push(`store volatile ptr getelementptr (${name}, ptr @g, ${indices}), ptr %p`);
        expected.push(`offset ${bytes}`);
      };
      lines.push(`define void @f${at}(ptr %p) {`, `%a = alloca ${name}`);
      lines.push(`load volatile ${name}, ptr %p`);
      expected.push(`alloca ${layout.preferredAlign(type)}`, `load ${layout.abiAlign(type)}`);
      offset("i64 1", layout.allocSize(type));
      if (type.kind === "struct") {
        layout.struct(type).offsets.forEach((bytes, field) => offset(`i64 0, i32 ${field}`, bytes));
      }
      lines.push("ret void", "}");
    });
    const input = [...lines, "@g = external global i8"].join("\n");
    const defaults = (await tool("opt-22", ["-S"], { input })).split("\ndefine").slice(1);
    const folded = await tool("opt-22", ["-S", "-passes=instcombine<no-verify-fixpoint>"], {
      input,
    });
    const actual = folded.split("\ndefine").slice(1).flatMap((fn, at) => [
      ...defaults[at].matchAll(/(alloca|load) .* align (\d+)/g).map((m) => `${m[1]} ${m[2]}`),
      ...fn.matchAll(/store volatile ptr (?:.* i\d+ (\d+)\))?/g).map((m) => `offset ${m[1] ?? 0}`),
    ]);
    assertEquals(expected, actual, text);
  }
});

Deno.test("a data layout is refused exactly if LLVM refuses it", async () => {
  const parts = `e- x ee i i0:8 i8:16 i16:0 i16:12 i16:24 i16:32:16 i16:16:16:16 i16 f32:32 v8:8 a
    a:0 a0:0:64 a1:8 a:64:32 a:8:0 a:8:8:8 p:0:8 p:32 p:32:0 p:32:64:32 p:32:32:32:64 p:32:32:32:0
    p:8:8:8:8:8 p16777216:8:8 pu1:64:64 pe1:64:64 px1:64:64 pu:64:64 p2(name):32:32 i8(name):8 S0 S8
    S12 S Fi8 Fn32 Fx8 F8 Fi0 Fi8:8 m:e m:z m:a m n8:16 n0 ni:1:2 ni:0 ni P1 P A5 A1:8 G1 s0:64:64`;
  const disagreements = [];
  for (const text of parts.split(/\s+/)) {
    const input = `target datalayout = "${text}"`;
    const { code } = await tryTool("llvm-as-22", ["--disable-output"], { input });
    let isValid = true;
    try {
      new DataLayout(text);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      isValid = false;
    }
    if (isValid !== (code === 0)) disagreements.push(text);
  }
  assertEquals(disagreements, []);
});

import { assert, assertEquals, assertNotMatch, assertObjectMatch } from "@std/assert";
import fc from "fast-check";
import { FLOAT } from "../../lib/ir/types.ts";
import { floatJson } from "../../lib/trace/float_json.ts";
import { OutputText } from "../../lib/trace/output_text.ts";
import { traceOf, traceText } from "./trace_of.ts";

const main = (body, rest = "") => `${rest}\ndefine void @main() {\n${body}\nret void\n}`;
const only = (events, kind) => events.filter(({ event }) => event === kind);
const NOTHING = { object: null, offset: null };

const VALUES = [
  ["i1 true", true],
  ["i8 255", -1],
  ["i32 -2147483648", -2147483648],
  ["i32 1000000000", 1e9],
  ["i33 1", "1"],
  ["i64 9007199254740993", "9007199254740993"],
  ["i32 poison", "poison"],
  ["float 0x3FB99999A0000000", "0.1"],
  ["double -0.0", "-0"],
  ["double 1.0e100", "1e+100"],
  ["double 0xFFF0000000000000", "-inf"],
  ["double 0x7FF8000000000000", "nan"],
  ["double 0xFFF800000000002A", "-nan(0x2A)"],
  ["half 0xH7C01", "snan(0x1)"],
  ["half 0xH3E00", "1.5"],
  ["x86_fp80 0xK00008000000000000000", "f0x00008000000000000000"],
  ["<2 x i1> <i1 false, i1 poison>", [false, "poison"]],
  ["{ i64, [1 x float] } { i64 -1, [1 x float] [float 2.0] }", ["-1", ["2"]]],
  ["ptr null", { ...NOTHING, address: "0x0" }],
  ["ptr getelementptr (i8, ptr @g, i64 20)", { object: "@g", offset: 20, address: "0x1C" }],
  ["ptr getelementptr (i8, ptr @g, i64 -9)", {
    object: "@g",
    offset: -9,
    address: "0xFFFFFFFFFFFFFFFF",
  }],
  ["b16 258", 258],
  ["b8 poison", "poison"],
];

for (const [constant, expected] of VALUES) {
  Deno.test(`${constant} is ${JSON.stringify(expected)}`, () => {
    const source = main(`%x = select i1 true, ${constant}, ${constant}`, "@g = global i32 0");
    assertEquals(only(traceOf(source), "value")[0].value, expected);
  });
}

Deno.test("a byte value shows its poison bits and its pieces of pointers", () => {
  const events = traceOf(main(
    `%mixed = bitinsert b8 5, i4 poison, i32 4
     %whole = bitcast ptr @g to b64
     %piece = bitextract b8, b64 %whole, i32 0`,
    "@g = global i32 0",
  ));
  assertEquals(only(events, "value").map(({ value }) => value), [
    { bits: "!!!!0101", pointers: [] },
    { object: "@g", offset: 0, address: "0x8" },
    { bits: "00001000", pointers: [{ at: 0, length: 8, from: 0, object: "@g" }] },
  ]);
});

Deno.test("a float reads back to itself", () => {
  const readsBack = (value) => Object.is(Math.fround(Number(floatJson(FLOAT, value))), value);
  const floats = fc.float({ noNaN: true, noDefaultInfinity: true });
  fc.assert(fc.property(floats, readsBack), { seed: 1, numRuns: 5000 });
  // The nearest double to 7.038531e-26 lies midway between two floats.
  for (const value of [7.0385307e-26, 7.0385313e-26]) assert(readsBack(Math.fround(value)));
});

Deno.test("calls, branches and phis come in order, with their steps", () => {
  const events = traceOf(`
    define i8 @twice(i8 %x) {
    entry:
      br label %next
    next:
      %y = phi i8 [ %x, %entry ]
      %z = add i8 %y, %y
      ret i8 %z
    }
    define i8 @main() {
      %1 = call i8 @twice(i8 4)
      ret i8 %1
    }`);
  const expected = [
    { event: "start", protocol: 1, entry: "main" },
    { event: "frame_push", step: 0, depth: 1, fn: "main", args: [] },
    { event: "frame_push", step: 1, depth: 2, fn: "twice", args: [4] },
    { event: "branch", step: 2, from: "%entry", to: "%next" },
    { event: "value", step: 2, name: "%y", value: 4, block: "%next" },
    { event: "value", step: 3, name: "%z", type: "i8", value: 8, inst: "%z = add i8 %y, %y" },
    { event: "frame_pop", step: 4, depth: 2, fn: "twice", value: 8 },
    { event: "value", step: 4, depth: 1, fn: "main", name: "%1", value: 8 },
    { event: "frame_pop", step: 5, depth: 1, value: 8 },
    { event: "end", reason: "returned", code: 8, steps: 5 },
  ];
  assertEquals(events.length, expected.length);
  expected.forEach((fields, at) => assertObjectMatch(events[at], fields));
});

Deno.test("objects are named after what made them, and counted", () => {
  const events = traceOf(main(
    "call void @f()\ncall void @f()",
    `@g = global i16 0
     define void @f() {
       %p = alloca i32
       call void @llvm.memset.p0.i64(ptr %p, i8 200, i64 4, i1 false)
       %q = getelementptr i8, ptr %p, i64 2
       call void @llvm.memcpy.p0.p0.i64(ptr @g, ptr %q, i64 2, i1 false)
       ret void
     }`,
  ));
  const [alloc, set, copy, free] = only(events, "memory").slice(4);
  assertObjectMatch(alloc, { op: "alloc", object: "f:%p#2", size: 4, kind: "stack" });
  assertObjectMatch(set, { op: "set", object: "f:%p#2", offset: 0, value: -56 });
  assertObjectMatch(copy, { op: "copy", object: "@g", from: { object: "f:%p#2", offset: 2 } });
  assertObjectMatch(free, { op: "free", object: "f:%p#2" });
});

Deno.test("a ub event says where its poison or its object came from", () => {
  const example = (name) =>
    Deno.readTextFileSync(new URL(`../../examples/${name}`, import.meta.url));
  assertObjectMatch(only(traceOf(example("overflow.ll")), "ub")[0], {
    kind: "branch-on-poison",
    stack: [{ fn: "grows", line: 6 }, { fn: "main", line: 15 }],
    poison: { cause: "nsw", inst: "%next = add nsw i32 %x, 1", operands: [2147483647, 1] },
  });
  assertObjectMatch(only(traceOf(example("use_after_free.ll")), "ub")[0], {
    kind: "use-after-free",
    allocation: { object: "main:%cell#1", size: 4, allocated: { line: 7 }, freed: { line: 9 } },
  });
});

Deno.test("output keeps every byte, however it is split", () => {
  const units = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: "binary" }).map((text) => new TextEncoder().encode(text)),
  );
  fc.assert(
    fc.property(units, fc.integer({ min: 1, max: 5 }), (bytes, size) => {
      const output = new OutputText();
      const parts = [];
      for (let at = 0; at < bytes.length; at += size) {
        parts.push(output.take(bytes.slice(at, at + size)));
      }
      const fields = [...parts, output.take(new Uint8Array(0), true)].filter(Boolean);
      const read = ({ text, base64 }) =>
        base64 ? Uint8Array.fromBase64(base64) : new TextEncoder().encode(text);
      assertEquals(fields.flatMap((each) => [...read(each)]), [...bytes]);
      const whole = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
      assertEquals(fields.map(({ text }) => text).join(""), whole);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("hostile names and bytes stay text", () => {
  const name = String.raw`@"\22,\0A\1B[2J\C2\9B\5C"`;
  const source = main(
    `call void ${name}()\ncall void @"\\FF"()`,
    String.raw`@text = constant [5 x i8] c"\1B\C2\9B\FF\00"
     declare i32 @puts(ptr)
     define void @"\FF"() { ret void }
     define void ${name}() {
       %"a\22\0A" = alloca i8
       call i32 @puts(ptr @text)
       ret void
     }`,
  );
  // deno-lint-ignore no-control-regex
  assertNotMatch(traceText(source), /[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
  const events = traceOf(source);
  assertEquals(only(events, "frame_push").map(({ fn }) => fn), [
    "main",
    '",\n\x1b[2J\x9b\\',
    '"\\FF"',
  ]);
  assertEquals(only(events, "output").map(({ base64 }) => atob(base64)), ["\x1b\xc2\x9b\xff\n"]);
});

Deno.test("a line longer than the buffer is whole", () => {
  const [{ value }] = only(traceOf(main("%x = freeze [100000 x i64] zeroinitializer")), "value");
  assertEquals(value, new Array(100000).fill("0"));
});

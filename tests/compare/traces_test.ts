import { assert, assertEquals, assertObjectMatch, assertRejects } from "@std/assert";
import fc from "fast-check";
import { EVENT_FIELDS } from "../../lib/compare/traces/event_fields.ts";
import { Context, diffTraces, readModule, traceChunks, TraceError } from "../../mod.ts";
import schema from "../../schemas/trace.schema.json" with { type: "json" };
import { conforms } from "./conforms.ts";
import { main, program } from "./judge.ts";

const encode = (text) => typeof text === "string" ? new TextEncoder().encode(text) : text;

function traceOf(text, options) {
  const chunks = traceChunks(new Context(readModule(program(text)), options));
  return Array.from(chunks, (chunk) => new TextDecoder().decode(chunk)).join("");
}

function* inChunks(bytes, size) {
  // One buffer serves for all chunks, as it does for a file.
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    buffer.set(bytes.subarray(at, at + size));
    yield buffer.subarray(0, Math.min(size, bytes.length - at));
  }
}

async function diff(a, b, options, [m, n] = [1 << 16, 5000]) {
  return conforms(
    "diff",
    await diffTraces(inChunks(encode(a), m), inChunks(encode(b), n), options),
  );
}

/** Forty calls that store, of which the thirtieth stores `odd`. */
const looping = (odd = 30, prefix = "") => `
  ${prefix}
  @cell = global i32 0
  define void @"pût"(i32 %n) { store i32 %n, ptr @cell  ret void }
  @odd = global i32 ${odd}
  ${
  main(`br label %loop
    loop: %i = phi i32 [1, %0], [%next, %loop]
      %is = icmp eq i32 %i, 30  %from = select i1 %is, ptr @odd, ptr @cell  %n = load i32, ptr %from
      call void @"pût"(i32 %i)  %next = add i32 %i, 1  %more = icmp ult i32 %i, 40
      br i1 %more, label %loop, label %done
    done: print 1`)
}`;
const TRACE = traceOf(looping());
const LINES = TRACE.trimEnd().split("\n");
const join = (lines) => `${lines.join("\n")}\n`;
const rewrite = (change) => join(LINES.map((line) => JSON.stringify(change(JSON.parse(line)))));

Deno.test("the first event that differs comes with its line, stack and context", async () => {
  const at = LINES.findIndex((line) => /"op":"store".*"value":33,/.test(line));
  const changed = LINES.with(at, LINES[at].replace('"value":33', '"value":34'));
  const answer = await diff(TRACE, join(changed), { context: 2 });
  assertObjectMatch(answer, { verdict: "different", fields: ["value"] });
  for (const [side, lines] of [[answer.a, LINES], [answer.b, changed]]) {
    const [first, second, event] = lines.slice(at - 2, at + 1).map((line) => JSON.parse(line));
    assertEquals(side, { line: at + 1, event, stack: ["pût", "main"], context: [first, second] });
  }
});

Deno.test("a change in any line is found there, however the bytes arrive", async () => {
  const line = fc.integer({ min: 1, max: LINES.length - 2 });
  const size = fc.integer({ min: 7, max: 40_000 });
  await fc.assert(
    fc.asyncProperty(line, size, size, async (at, m, n) => {
      const changed = LINES.with(at, LINES[at].replace('"step":', '"step":9'));
      const { a, b, fields } = await diff(TRACE, join(changed), {}, [m, n]);
      assertEquals([a.line, b.line, fields], [at + 1, at + 1, ["step"]]);
      assertEquals(a.stack, a.event.depth === 2 ? ["pût", "main"] : ["main"]);
    }),
    { seed: 4, numRuns: 60 },
  );
});

function withExtras(value) {
  if (Array.isArray(value)) return value.map(withExtras);
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).reverse().map(([key, inner]) => [key, withExtras(inner)]);
  return { later: { field: [1] }, ...Object.fromEntries(fields) };
}

function utf16(text) {
  return new Uint8Array(Uint16Array.from(`\ufeff${text}`, (unit) => unit.charCodeAt(0)).buffer);
}

const SPELLINGS = {
  "itself": TRACE,
  "CRLF": TRACE.replaceAll("\n", "\r\n"),
  "a byte-order mark": `\ufeff${TRACE}`,
  "UTF-16": utf16(TRACE.replaceAll("\n", "\r\n")),
  "no last line feed": TRACE.trimEnd(),
  "blank lines": TRACE.replaceAll("\n", "\n\n"),
  "escapes and blanks": TRACE.replaceAll("û", "\\u00fb").replaceAll('"depth":', '"depth" : '),
  "unknown fields, in another order": rewrite(withExtras),
  "unknown events": join(LINES.toSpliced(9, 0, '{"event":"constructor"}')),
};
for (const [name, text] of Object.entries(SPELLINGS)) {
  Deno.test(`a trace is the same with ${name}`, async () => {
    assertEquals((await diff(TRACE, text)).verdict, "same");
    assertEquals((await diff(text, TRACE, {}, [1, 333])).verdict, "same");
    assertEquals((await diff(text, traceOf(looping(31)))).b.event.value, 31);
  });
}

const broken = (at, change) => join(LINES.with(at - 1, change(LINES[at - 1])));
// deno-fmt-ignore
const FAULTS = [
  ["is empty", "", 1],
  ["cut short: no end", join(LINES.slice(0, 100)), 100],
  ["cut short within", join(LINES.slice(0, 100)).slice(0, -9), 100],
  ["another one begins", join([...LINES.slice(0, 100), ...LINES]), 101],
  ["does not begin with a start", join(LINES.slice(1)), 1],
  ["follows the end", TRACE + TRACE, LINES.length + 1],
  ["protocol version 2", TRACE.replace('"protocol":1', '"protocol":2'), 1],
  ["no protocol version", TRACE.replace('"protocol":1,', ""), 1],
  ["not JSON", broken(200, (line) => line.slice(0, -1)), 200],
  ["as jq -c writes", JSON.stringify(JSON.parse(LINES[0]), null, 2), 1],
  ["no event", broken(200, () => "[]"), 200],
  ["not UTF-8", encode(broken(200, (line) => line.replace('"fn":"', "$&\x01"))).map((byte) => byte === 1 ? 0xff : byte), 200],
];
for (const [reason, text, line] of FAULTS) {
  Deno.test(`a bad trace is reported by line, even beside itself: ${reason}`, async () => {
    for (const [a, b, file] of [[text, text, "A"], [TRACE, text, "B"]]) {
      for (const options of [{}, { only: ["output"] }]) {
        const error = await assertRejects(() => diff(a, b, options), TraceError, reason);
        assertEquals([error.file, error.line], [file, line]);
      }
    }
  });
}

Deno.test("the fast path lets through exactly the lines that JSON.parse does", async () => {
  const sample =
    '{"event":"value","step":10,"depth":1,"fn":"f","value":[{"object":null,"offset":-40},[]],' +
    '"inst":"c\\"\\u00fb","source":[{}],"unwound":true}';
  const piece = fc.constantFrom("", ...'"\\,:[]{}0-.eu \t\x01');
  const edit = fc.tuple(fc.integer({ min: 17, max: sample.length }), fc.nat(2), piece);
  await fc.assert(
    fc.asyncProperty(edit, async ([at, length, text]) => {
      const line = sample.slice(0, at) + text + sample.slice(at + length);
      const trace = encode(join([LINES[0], line, LINES.at(-1)]));
      const passes = (promise) => promise.then(() => true, () => false);
      assertEquals(
        await passes(diffTraces([trace], [trace])),
        await passes(Promise.try(JSON.parse, line)),
      );
    }),
    { seed: 4, numRuns: 3000 },
  );
});

Deno.test("the fast path ignores no more than the parser does", async () => {
  const other = traceOf(looping(30, "@first = global [4096 x i8] zeroinitializer"))
    .replace(/(?<="step":)\d+/g, (step) => step * 7);
  const end = other.lastIndexOf('{"event":"end"');
  const places = [...other.slice(0, end).matchAll(/"(step|address|offset)":/g)];
  const piece = fc.constantFrom("", ...'"07F,x');
  const edit = fc.tuple(fc.constantFrom(...places), fc.nat(18), fc.nat(2), piece);
  const ignores = fc.constantFrom(["addresses", "steps"], ["addresses"], ["steps"]);
  await fc.assert(
    fc.asyncProperty(edit, ignores, async ([{ index }, offset, length, text], ignore) => {
      const edited = other.slice(0, index + offset) + text + other.slice(index + offset + length);
      const answer = (first) =>
        diffTraces([encode(first)], [encode(edited)], { ignore }).catch(({ message }) => message);
      // A blank before each line feed leaves all lines to the parser.
      assertEquals(await answer(TRACE), await answer(TRACE.replaceAll("\n", " \n")));
    }),
    { seed: 4, numRuns: 400 },
  );
});

Deno.test("addresses can be ignored, but not objects, offsets or null", async () => {
  const ignore = ["addresses"];
  const moved = traceOf(looping(30, "@first = global i64 0"));
  assertEquals((await diff(TRACE, moved)).verdict, "different");
  assertEquals((await diff(TRACE, moved, { ignore })).verdict, "same");
  for (
    const [from, to] of [['"offset":0', '"offset":1'], ['"object":"@cell"', '"object":"@odd"']]
  ) {
    assertEquals((await diff(TRACE, moved.replace(from, to), { ignore })).verdict, "different");
  }
  const at = (address) =>
    traceOf(`@g = global ptr inttoptr (i64 ${address} to ptr) ${main("load ptr, ptr @g")}`);
  assertEquals((await diff(at(0), at(64), { ignore })).verdict, "different");
  assertEquals((await diff(at(64), at(0), { ignore })).verdict, "different");
  const failing = (prefix) =>
    traceOf(
      `${prefix} @g = global i8 0 ${main("ptrtoint ptr @g to i64  load i32, ptr @g, align 1")}`,
    );
  assertEquals(
    (await diff(failing(""), failing("\n@h = global i8 0"), { ignore })).verdict,
    "same",
  );
});

Deno.test("steps can be ignored, and kinds of event chosen", async () => {
  const [a, b] = [
    traceOf(main("print 1  print 2")),
    traceOf(main("%x = add i32 0, 1  print %x  print 2")),
  ];
  assertEquals((await diff(a, b, { only: ["output", "end"] })).fields, ["step"]);
  assertEquals((await diff(a, b, { only: ["output", "end"], ignore: ["steps"] })).verdict, "same");
  const answer = await diff(a, traceOf(main("print 1")), { only: ["output"] });
  assertEquals([answer.a.event.text, answer.b.event], ["2\n", null]);
  assertEquals(answer.a.context.map(({ text }) => text), ["1\n"]);
});

Deno.test("runs with two seeds part at the first choice, and not at their options", async () => {
  const seeded = (body) => [1, 2].map((seed) => traceOf(main(body), { seed }));
  assertEquals(await diff(...seeded("print 1")), { verdict: "same", options: ["seed"] });
  assertEquals((await diff(...seeded("%x = freeze i64 poison"))).a.event.name, "%x");
});

Deno.test("runs that agree only up to a limit are told from those that end", async () => {
  const stopped = traceOf(looping(), { maxSteps: 20 });
  assertEquals(await diff(TRACE, TRACE), { verdict: "same", options: [] });
  for (const [other, options] of [[stopped, {}], [traceOf(main("")), { only: ["output"] }]]) {
    assertObjectMatch(await diff(other, stopped, options), {
      verdict: "same",
      unfinished: "Exceeded maximum number of execution steps.",
    });
  }
});

Deno.test("an endless run is read only as far as the difference", async () => {
  const endless = (value) =>
    traceChunks(
      new Context(readModule(main(`add i32 ${value}, 0  br label %l  l: br label %l  x:`))),
    );
  assertEquals((await diffTraces(endless(1), endless(2))).verdict, "different");
});

Deno.test("each field of the protocol is compared, but for positions and options", () => {
  const fieldsOf = ({ properties = {}, allOf = [], $ref }) =>
    $ref
      ? fieldsOf(schema.definitions[$ref.split("/").at(-1)])
      : [...Object.keys(properties), ...allOf.flatMap(fieldsOf)];
  const passed = ["event", "source", "protocol", "options", "filter"];
  assert(schema.oneOf.length > 0);
  for (const kind of schema.oneOf) {
    const expected = new Set(fieldsOf(kind).filter((name) => !passed.includes(name)));
    assertEquals(new Set(EVENT_FIELDS[kind.$ref.split("/").at(-1)]), expected);
  }
});

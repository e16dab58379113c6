import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { isValid, parseTrace, traceText } from "./trace_of.ts";

const PROGRAMS = new URL("../programs/", import.meta.url);
/** A few programs run long on purpose; their traces are cut here. */
const LAST_STEP = 5000;

for (const path of readdirSync(PROGRAMS, { recursive: true }).filter((p) => p.endsWith(".ll"))) {
  Deno.test(`the trace of ${path} is valid, and the same twice`, () => {
    const source = Deno.readTextFileSync(new URL(path, PROGRAMS));
    const options = JSON.parse(/^; options: (.*)$/m.exec(source)?.[1] ?? "{}");
    const text = traceText(source, { lastStep: LAST_STEP }, options);
    assertEquals(traceText(source, { lastStep: LAST_STEP }, options), text);
    const events = parseTrace(text);
    const [start, end] = [events.shift(), events.pop()];
    assertEquals([start.event, end.event], ["start", "end"]);
    assertEquals(end.reason, /^\s*; expect: (\w+)/m.exec(source)[1]);
    let [step, frames] = [0, 0];
    for (const event of events) {
      assert(event.step >= step && event.step <= end.steps, JSON.stringify(event));
      step = event.step;
      if (event.event === "frame_push") frames++;
      assertEquals(event.depth, frames, JSON.stringify(event));
      if (event.event === "frame_pop") frames--;
    }
  });
}

Deno.test("the schema refuses what is no event, and passes over an added field", () => {
  const push = { event: "frame_push", step: 0, depth: 1, fn: "main", args: [1, "2", "poison"] };
  assert(isValid({ ...push, added: true }));
  for (const change of [{ step: -1 }, { fn: undefined }, { args: [2 ** 31] }, { args: ["x"] }]) {
    assert(!isValid({ ...push, ...change }), JSON.stringify(change));
  }
});

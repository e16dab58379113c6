import { assertEquals } from "@std/assert";
import { PerfettoWriter } from "../../lib/trace/perfetto_writer.ts";
import { traceOf } from "./trace_of.ts";

const SOURCE = `
  declare ptr @malloc(i64)
  define void @_Z4workv() {
    %local = alloca i64
    %kept = call ptr @malloc(i64 100)
    ret void
  }
  define void @main() {
    call void @_Z4workv()
    unreachable
  }`;

function timeline(filter) {
  let text = "";
  const writer = new PerfettoWriter((part) => text += part);
  for (const event of traceOf(SOURCE, filter)) writer.add(event);
  writer.close();
  return JSON.parse(text).traceEvents.slice(1)
    .map(({ ph, ts, name, args }) => [ph, ts, ...ph === "C" ? [args] : name ? [name] : []]);
}

Deno.test("calls are slices, memory is a counter, and UB is a mark", () => {
  assertEquals(timeline({}), [
    ["B", 0, "main"],
    ["B", 1, "work()"],
    ["C", 2, { stack: 8, heap: 0 }],
    ["C", 3, { stack: 8, heap: 100 }],
    ["E", 4],
    ["C", 4, { stack: 0, heap: 100 }],
    ["i", 5, "UB: unreachable"],
    ["E", 6],
  ]);
});

Deno.test("a trace that begins late ends no call and frees no byte that it did not see", () => {
  assertEquals(timeline({ firstStep: 4 }), [["i", 5, "UB: unreachable"]]);
});

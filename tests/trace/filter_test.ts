import { assert, assertEquals } from "@std/assert";
import { replayLast } from "../../lib/trace/replay_last.ts";
import { Context, readModule, TraceHandler } from "../../mod.ts";
import { collector, parseTrace, traceOf } from "./trace_of.ts";

const SOURCE = `
  declare i32 @putchar(i32)
  define void @rare(i32 %c) {
    call i32 @putchar(i32 %c)
    ret void
  }
  define i32 @main() {
  entry:
    %cell = alloca i32
    call void @rare(i32 65)
    br label %loop
  loop:
    %i = phi i32 [ 0, %entry ], [ %next, %loop ]
    store i32 %i, ptr %cell
    %next = add i32 %i, 1
    %done = icmp eq i32 %next, 600
    br i1 %done, label %exit, label %loop
  exit:
    call void @rare(i32 66)
    %fault = udiv i32 1, 0
    ret i32 0
  }`;

const FULL = traceOf(SOURCE);

/** What a filter keeps, by the rule that the manual states. */
function select({ events, functions, firstStep = 0, lastStep = Infinity, last = Infinity }) {
  const kept = FULL.slice(1, -1).filter(({ event, fn, step }) =>
    (events?.includes(event) ?? true) && (functions?.includes(fn) ?? true) &&
    step >= firstStep && step <= lastStep
  );
  return [...kept.slice(Math.max(kept.length - last, 0)), FULL.at(-1)];
}

const FILTERS = [
  { events: ["output", "ub"] },
  { events: ["frame_push", "memory"] },
  { events: [] },
  { functions: ["rare"] },
  { lastStep: 0 },
  { firstStep: 1, lastStep: 3 },
  { firstStep: 4, lastStep: 4 },
  { firstStep: 2000 },
  { firstStep: 2404, events: ["output"] },
  { firstStep: 9999 },
  { last: 0 },
  { last: 7 },
  { last: 1500 },
  { last: 1e6 },
  { last: 3, lastStep: 1200 },
  { last: 6, functions: ["rare"] },
];

for (const filter of FILTERS) {
  Deno.test(`the filter ${JSON.stringify(filter)} selects from the full trace`, () => {
    for (const tier of ["interpreter", "jit"]) {
      assertEquals(traceOf(SOURCE, filter, { tier }).slice(1), select(filter), tier);
    }
  });
}

function replayed(source, filter) {
  const module = readModule(source);
  let replays = 0;
  const replay = (watch) => {
    const context = new Context(module);
    watch(context);
    replays++;
    return context.runProgram(["program"]);
  };
  const sink = collector();
  replayLast(replay, replay(() => {}).steps, sink.write, filter, 1);
  return { events: parseTrace(sink.text), replays: replays - 1 };
}

Deno.test("a replay gives the last events that a ring does", () => {
  for (const filter of FILTERS.filter(({ last }) => last !== undefined)) {
    assertEquals(replayed(SOURCE, filter), { events: traceOf(SOURCE, filter), replays: 1 });
  }
});

Deno.test("a replay looks further back when the events are rare", () => {
  const { events, replays } = replayed(SOURCE.replace("600", "300000"), {
    last: 2,
    events: ["frame_push"],
  });
  assertEquals([events.slice(1, -1).map(({ args }) => args), replays], [[[65], [66]], 2]);
});

Deno.test("steps whose events nobody wants are not observed", () => {
  for (const filter of [{ events: ["output", "ub"] }, { firstStep: 2000 }]) {
    const context = new Context(readModule(SOURCE));
    context.watch(new TraceHandler(context, () => {}, filter));
    context.startProgram();
    context.advance(1000);
    assert(!context.observing);
  }
});

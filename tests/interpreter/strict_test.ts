/** What `strict` tracks, beyond the programs in `tests/programs/strict`. @module */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { tagOf } from "../../lib/interpreter/strict/tag.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";

const access = fc.record({
  through: fc.constantFrom("%own", "%other"),
  write: fc.boolean(),
  at: fc.nat(250),
  size: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 30, max: 70 })),
});

function conflict(a, b) {
  return a.through !== b.through && (a.write || b.write) &&
    a.at < b.at + b.size && b.at < a.at + a.size;
}

Deno.test("noalias is reported at the first access that conflicts with an earlier one", () => {
  const verdicts = new Set();
  const holds = (accesses) => {
    const lines = accesses.map(({ through, write, at, size }, index) =>
      `%p${index} = getelementptr i8, ptr ${through}, i64 ${at}\n` +
      (write ? `store i${size * 8} 0` : `%v${index} = load i${size * 8}`) +
      `, ptr %p${index}, align 1`
    );
    const module = readModule(`
      @buffer = global [320 x i8] zeroinitializer, align 1
      define void @f(ptr noalias %own, ptr %other) {
        ${lines.join("\n")}
        ret void
      }
      define void @main() {
        call void @f(ptr @buffer, ptr @buffer)
        ret void
      }`);
    const context = new StandardContext(module, { strict: true });
    const { kind, stack } = context.runFunction("main");
    const first = accesses.findIndex((b, at) => accesses.slice(0, at).some((a) => conflict(a, b)));
    const expected = first < 0 ? [undefined, undefined] : ["noalias-violation", `p${first}`];
    assertEquals([kind, stack[0]?.instruction.operands.at(-1).name], expected);
    verdicts.add(kind);
    context.dispose();
  };
  fc.assert(fc.property(fc.array(access, { minLength: 2, maxLength: 12 }), holds), {
    seed: 7,
    numRuns: 300,
  });
  assertEquals(verdicts.size, 2);
});

Deno.test("a pointer that is passed on again and again keeps a short history", () => {
  const module = readModule(`
    @g = global i8 0
    @kept = global ptr @g
    define void @view(ptr captures(read_provenance) %p) {
      store ptr %p, ptr @kept
      ret void
    }
    define void @step(ptr readonly %p) {
      call void @view(ptr %p)
      ret void
    }
    define ptr @main() {
      %before = load ptr, ptr @kept
      call void @step(ptr %before)
      %after = load ptr, ptr @kept
      %v = load i8, ptr %after
      ret ptr %after
    }`);
  const context = new StandardContext(module, { strict: true });
  let pointer;
  for (let round = 0; round < 1000; round++) pointer = context.runFunction("main").value;
  let length = 0;
  for (let tag = tagOf(pointer); tag !== undefined; tag = tag.parent) length++;
  assert(length > 0 && length < 4, `the history has ${length} steps`);
  context.dispose();
});

Deno.test("memory can be read after a run that ended within a promise", () => {
  const module = readModule(`
    @seen = global i32 7
    define void @main() memory(none) { unreachable }`);
  const context = new StandardContext(module, { strict: true });
  assertEquals(context.runFunction("main").kind, "unreachable");
  const variable = module.symbols.get("seen");
  assertEquals(context.memory.load(variable.valueType, context.globals.pointer(variable)), 7);
  context.dispose();
});

/** Deep, long and huge runs. `ALLOCA_CALLS=10000000` gives the loops their full length. @module */
import { assert, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { runModule } from "./run_module.ts";

const CALLS = Number(Deno.env.get("ALLOCA_CALLS") ?? 100_000);

const RECURSION = `
  define i32 @count(i32 %n) {
    %done = icmp eq i32 %n, 0
    br i1 %done, label %base, label %step
  base:
    ret i32 0
  step:
    %less = sub i32 %n, 1
    %below = call i32 @count(i32 %less)
    %sum = add i32 %below, 1
    ret i32 %sum
  }
  define i32 @main() {
    %depth = call i32 @count(i32 1000000)
    ret i32 %depth
  }`;

for (const tier of ["interpreter", "auto"]) {
  Deno.test(`recursion goes a million frames deep on the tier ${tier}`, () => {
    const { ending } = runModule(readModule(RECURSION), { maxStackDepth: 0, tier });
    assertEquals(ending, "returned 1000000");
  });
}

Deno.test("the limit on depth allows that many frames and no more", () => {
  const context = new StandardContext(readModule(RECURSION), { maxStackDepth: 10 });
  assertEquals(context.runFunction("count", [9]).value, 9);
  const { reason, stack } = context.runFunction("count", [10]);
  assertEquals([reason, stack.length], ["limit", 10]);
  context.dispose();
});

const LOOP = `
  define ptr @leaf(i32 %i) noinline {
    %fixed = alloca i32
    %count = and i32 %i, 2047
    %varying = alloca i8, i32 %count
    store i32 %i, ptr %fixed
    ret ptr %fixed
  }
  define void @loop(i32 %calls) {
  entry:
    br label %again
  again:
    %i = phi i32 [ 0, %entry ], [ %next, %again ]
    %dangling = call ptr @leaf(i32 %i)
    %next = add i32 %i, 1
    %more = icmp ult i32 %next, %calls
    br i1 %more, label %again, label %done
  done:
    ret void
  }`;

for (const tier of ["interpreter", "auto"]) {
  Deno.test(`calls with allocas take no more memory as they go on, on the tier ${tier}`, () => {
    const context = new StandardContext(readModule(LOOP), { tier });
    const { objects } = context.memory;
    // A new place of allocation gets the first table entry and storage that were never in use.
    const frontier = () => {
      const { slot } = objects.allocate(
        objects.allocator({ kind: "host", name: "probe" }),
        4096,
        1,
      );
      return { table: slot, storage: objects.storage(slot) };
    };
    assertEquals(context.runFunction("loop", [4096]).reason, "returned");
    const before = frontier();
    assertEquals(context.runFunction("loop", [CALLS]).reason, "returned");
    const after = frontier();
    assert(after.table - before.table < 1024, `the table grew by ${after.table - before.table}`);
    assert(after.storage - before.storage < 16384, "the storage grew");
    context.dispose();
  });
}

Deno.test("when addresses run out, new objects go into the gaps between the live ones", () => {
  const source = `target datalayout = "p:16:16" define void @main() { ret void }`;
  const context = new StandardContext(readModule(source));
  const { objects } = context.memory;
  const allocator = objects.allocator({ kind: "host", name: "block" }, { pointerBits: 16 });
  const kept = [];
  for (let round = 0; round < 400; round++) {
    // A request that cannot be met must not disturb the later ones.
    assertEquals(objects.allocate(allocator, 70000, 1), undefined);
    const { address, slot } = objects.allocate(allocator, 1000, 1);
    assert(address + 1000 < 2 ** 16);
    assert(kept.every((other) => Math.abs(other - address) > 1000), `${address} is in use`);
    if (round % 20 === 0) kept.push(address);
    else objects.release(slot);
  }
  context.dispose();
});

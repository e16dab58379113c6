// The assertions are what is under test, so Node's own judge them.
import node from "node:assert/strict";
import * as std from "@std/assert";

const throwing = () => {
  throw new RangeError("too far");
};
const rejecting = () => Promise.reject(new RangeError("too far"));

/** For each assertion: arguments that pass, then each list that fails. */
const CASES = {
  assert: [[1], [0]],
  assertEquals: [
    [{ a: [1n, NaN], b: new Map([[1, 2]]) }, { a: [1n, NaN], b: new Map([[1, 2]]) }],
    [1, 1n],
    [{ a: undefined }, {}],
    [new Uint8Array([1]), new Uint8Array([2])],
    [new Uint8Array([1]), [1]],
  ],
  assertNotEquals: [[[1], [2]], [[1], [1]]],
  assertMatch: [["abc", /b/], ["abc", /^b/]],
  assertNotMatch: [["abc", /^b/], ["abc", /b/]],
  assertStringIncludes: [["abc", "bc"], ["abc", "ac"]],
  assertArrayIncludes: [[[[1], [2]], [[2]]], [[1, 2], [2, 3]]],
  assertObjectMatch: [[{ a: { b: 1, c: 2 } }, { a: { b: 1 } }], [{ a: { b: 1 } }, { a: { b: 2 } }]],
  assertThrows: [
    [throwing, RangeError, "far"],
    [() => {}],
    [throwing, TypeError],
    [throwing, RangeError, "near"],
  ],
  assertRejects: [
    [rejecting, RangeError, "far"],
    [() => Promise.resolve()],
    [rejecting, TypeError],
    [throwing],
  ],
};

for (const [name, [passing, ...failing]] of Object.entries(CASES)) {
  Deno.test(`${name} passes and fails as it should`, async () => {
    await std[name](...passing);
    for (const args of failing) {
      await node.rejects(async () => await std[name](...args), std.AssertionError);
    }
  });
}

Deno.test("assertThrows returns the error", () => {
  node.equal(std.assertThrows(throwing).message, "too far");
});

Deno.test("a failure carries the caller's message", () => {
  node.throws(() => std.assertEquals(1, 2, "seed 7"), /seed 7/);
});

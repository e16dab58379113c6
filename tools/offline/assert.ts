/** Stands in for `@std/assert` where JSR is out of reach, over `node:assert`. @module */
import node from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

/** What a failed assertion throws. */
export class AssertionError extends Error {
  override name = "AssertionError";
}

/** Fails, always. */
function fail(message = "Failed assertion"): never {
  throw new AssertionError(message);
}

/** Fails unless the condition is truthy. */
export function assert(condition: unknown, message?: string): asserts condition {
  if (!condition) fail(message);
}

/** Whether two values have the same structure and contents. */
function equal(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(a, b);
}

/** Makes an assertion from one of Node's, keeping both its diff and the caller's message. */
function fromNode(
  check: (actual: unknown, expected: unknown) => void,
): <T>(actual: T, expected: T, message?: string) => void {
  return (actual, expected, message) => {
    try {
      check(actual, expected);
    } catch (error) {
      if (!(error instanceof node.AssertionError)) throw error;
      fail(message ? `${message}\n${error.message}` : error.message);
    }
  };
}

/** Makes an assertion from a relation and the words that describe it. */
function fromRelation<A, B>(
  words: string,
  holds: (actual: A, expected: B) => boolean,
): (actual: A, expected: B, message?: string) => void {
  return (actual, expected, message) => {
    if (holds(actual, expected)) return;
    fail(
      `${message ? `${message}\n` : ""}Expected ${inspect(actual)} ${words} ${inspect(expected)}`,
    );
  };
}

export const assertEquals = fromNode(node.deepStrictEqual);
export const assertNotEquals = fromNode(node.notDeepStrictEqual);
export const assertMatch = fromRelation<string, RegExp>("to match", (a, b) => b.test(a));
export const assertNotMatch = fromRelation<string, RegExp>("not to match", (a, b) => !b.test(a));
export const assertStringIncludes = fromRelation<string, string>(
  "to hold",
  (a, b) => a.includes(b),
);
export const assertArrayIncludes = fromRelation<readonly unknown[], readonly unknown[]>(
  "to hold all of",
  (actual, expected) => expected.every((wanted) => actual.some((item) => equal(item, wanted))),
);
export const assertObjectMatch = fromRelation<object, object>("to have the fields", hasFields);

function hasFields(actual: unknown, expected: unknown): boolean {
  if (!(actual instanceof Object && expected instanceof Object)) return equal(actual, expected);
  if (expected.constructor !== Object && !Array.isArray(expected)) return equal(actual, expected);
  return Object.entries(expected).every(([key, value]) =>
    key in actual && hasFields(Reflect.get(actual, key), value)
  );
}

/** Fails unless the value is of the class. */
function assertInstanceOf<T>(
  actual: unknown,
  type: abstract new (...args: never[]) => T,
  message?: string,
): asserts actual is T {
  if (!(actual instanceof type)) fail(message ?? `Expected a ${type.name}, not ${inspect(actual)}`);
}

function checkThrown(error: unknown, type?: ErrorClass<Error> | string, text = ""): unknown {
  if (typeof type === "function") {
    assertInstanceOf(error, type);
    assertStringIncludes(error.message, text);
  }
  return error;
}

/** Fails unless the function throws, and returns what it threw. */
export function assertThrows(body: () => unknown, message?: string): unknown;
export function assertThrows<E extends Error>(
  body: () => unknown,
  type: ErrorClass<E>,
  text?: string,
  message?: string,
): E;
export function assertThrows(
  body: () => unknown,
  type?: ErrorClass<Error> | string,
  text?: string,
  message = typeof type === "string" ? type : "Expected the function to throw",
): unknown {
  try {
    body();
  } catch (error) {
    return checkThrown(error, type, text);
  }
  fail(message);
}

/** Fails unless the function's promise is rejected, and returns the reason. */
export function assertRejects(body: () => PromiseLike<unknown>, message?: string): Promise<unknown>;
export function assertRejects<E extends Error>(
  body: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  text?: string,
  message?: string,
): Promise<E>;
export async function assertRejects(
  body: () => PromiseLike<unknown>,
  type?: ErrorClass<Error> | string,
  text?: string,
  message = typeof type === "string" ? type : "Expected the promise to be rejected",
): Promise<unknown> {
  let promise: PromiseLike<unknown>;
  try {
    promise = body();
  } catch (error) {
    fail(`Expected a rejection, but the function threw ${inspect(error)}`);
  }
  return await promise.then(() => fail(message), (error) => checkThrown(error, type, text));
}

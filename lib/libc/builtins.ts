import type { CallPlan } from "../interpreter/call_plan.ts";
import { definedArgument } from "../interpreter/intrinsics/intrinsic.ts";
import { floatOperations } from "../interpreter/intrinsics/float_operations.ts";
import { I32 } from "../ir/types.ts";
import { undefinedBehavior, unsupported } from "../value/halt.ts";
import { fitsSigned, signed } from "../value/integer.ts";
import type { Value } from "../value/value.ts";
import { constant, type FunctionTable, leaf, type LibraryFunction } from "./library_function.ts";
import { mathCall } from "./math/operations.ts";
import { requireDivisible } from "./stdlib/arithmetic.ts";

/** The names of the machine modes of integers, and their widths. */
const MODES = { si: 32, di: 64, ti: 128 };

type Operation = (a: bigint, b: bigint, bits: number) => bigint;

const division = (unsigned: boolean, remainder: boolean): Operation => (a, b, bits) => {
  if (unsigned) [a, b] = [BigInt.asUintN(bits, a), BigInt.asUintN(bits, b)];
  requireDivisible(bits, a, b);
  return remainder ? a % b : a / b;
};

function amount(count: bigint, bits: number): bigint {
  if (count >= 0n && count < bits) return count;
  return undefinedBehavior("invalid-argument", `A shift of ${bits} bits by ${count}.`);
}

/** The binary digits of a number that must not be zero. */
function digits(a: bigint, bits: number): string {
  if (a === 0n) undefinedBehavior("invalid-argument", "The zeros of zero are counted.");
  return BigInt.asUintN(bits, a).toString(2);
}

function ones(a: bigint, bits: number): bigint {
  return BigInt(BigInt.asUintN(bits, a).toString(2).replaceAll("0", "").length);
}

/** By name, with `#` for the mode. The last digit counts the operands and the result. */
const OPERATIONS: Readonly<Record<string, Operation>> = {
  "__div#3": division(false, false),
  "__mod#3": division(false, true),
  "__udiv#3": division(true, false),
  "__umod#3": division(true, true),
  "__mul#3": (a, b) => a * b,
  "__ashl#3": (a, b, bits) => a << amount(b, bits),
  "__ashr#3": (a, b, bits) => a >> amount(b, bits),
  "__lshr#3": (a, b, bits) => BigInt.asUintN(bits, a) >> amount(b, bits),
  "__neg#2": (a) => -a,
  "__clz#2": (a, _, bits) => BigInt(bits - digits(a, bits).length),
  "__ctz#2": (a, _, bits) => BigInt(digits(a & -a, bits).length - 1),
  "__popcount#2": (a, _, bits) => ones(a, bits),
  "__parity#2": (a, _, bits) => ones(a, bits) & 1n,
};

/** Reads the first `count` arguments of a call, the first of which has a width, as integers. */
function integers(plan: CallPlan, bits: number, count: number): (value: Value) => bigint {
  const { printer, shapes } = plan.context;
  const types = [...plan.argumentTypes.slice(0, count), plan.type.result];
  if (types.some(({ kind }) => kind !== "integer") || shapes.layout.sizeInBits(types[0]) !== bits) {
    unsupported(
      `the function ${printer.globalName(plan.callee)} of type ${printer.type(plan.type)}`,
    );
  }
  return (value) => signed(definedArgument(value, "An operand"));
}

function integerFunctions(): FunctionTable {
  const table: Record<string, LibraryFunction> = {};
  for (const [mode, bits] of Object.entries(MODES)) {
    for (const [name, run] of Object.entries(OPERATIONS)) {
      const count = name.endsWith("3") ? 2 : 1;
      table[name.replace("#", mode)] = leaf(
        count === 2 ? "any(any, any)" : "any(any)",
        (_, plan) => {
          const read = integers(plan, bits, count);
          return (a: Value, b: Value = 0) => run(read(a), read(b), bits);
        },
      );
    }
    table[`__mulo${mode}4`] = leaf("any(any, any, ptr)", ({ context }, plan) => {
      const read = integers(plan, bits, 2);
      return (a, b, overflow) => {
        const product = read(a) * read(b);
        context.memory.store(I32, overflow, Number(!fitsSigned(bits, product)));
        return product;
      };
    });
  }
  return table;
}

/** What compilers call for an operation that a target has no instruction for. */
export function builtinFunctions(): FunctionTable {
  const power: LibraryFunction["prepare"] = (libc, plan) =>
    mathCall(libc, plan, floatOperations().powi, 2, "none");
  return {
    ...integerFunctions(),
    "__powisf2": { kind: "leaf", signature: "float(float, int)", prepare: power },
    "__powidf2": { kind: "leaf", signature: "double(double, int)", prepare: power },
    "__powixf2 __powitf2": { kind: "leaf", signature: "ldouble(ldouble, int)", prepare: power },
    // With one thread, an atomic operation on an object of any size is a plain one.
    "__atomic_load": leaf(
      "void(size, ptr, ptr, int)",
      ({ context }) => (size, object, result) => context.memory.copy(result, object, size),
    ),
    "__atomic_store": leaf(
      "void(size, ptr, ptr, int)",
      ({ context }) => (size, object, value) => context.memory.copy(object, value, size),
    ),
    "__atomic_exchange": leaf(
      "void(size, ptr, ptr, ptr, int)",
      ({ buffers, context: { memory } }) => (size, object, value, result) => {
        const old = memory.contents.read(buffers.readable(object, size), size);
        memory.copy(object, value, size);
        memory.contents.write(memory.access(result, size, 1, true), old);
      },
    ),
    "__atomic_compare_exchange": leaf(
      "int(size, ptr, ptr, ptr, int, int)",
      ({ buffers, context: { memory } }) => (size, object, expected, desired) => {
        // Padding has no value, and would otherwise differ at every try.
        const [a, b] = [object, expected]
          .map((pointer) => memory.contents.read(buffers.readable(pointer, size), size));
        const same = ((a.data ^ b.data) & ~(a.uninitialised | b.uninitialised)) === 0n;
        if (same) memory.copy(object, desired, size);
        else memory.copy(expected, object, size);
        return Number(same);
      },
    ),
    "__atomic_is_lock_free": constant("int(size, ptr)", 0),
  };
}

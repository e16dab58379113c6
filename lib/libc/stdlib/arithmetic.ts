import { undefinedBehavior } from "../../value/halt.ts";
import { fitsSigned, makeInteger, signed } from "../../value/integer.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { pairFunction } from "../pair_function.ts";

/** Ends the run if a division is undefined. Unsigned operands never overflow. */
export function requireDivisible(bits: number, a: bigint, b: bigint): void {
  if (b === 0n) undefinedBehavior("division-by-zero", "Division by zero.");
  if (b === -1n && !fitsSigned(bits, -a)) {
    undefinedBehavior("division-overflow", "Signed division overflows.");
  }
}

/** The functions of `stdlib.h` and `strings.h` on integers. */
export function arithmeticFunctions(): FunctionTable {
  return {
    "abs labs llabs imaxabs": leaf("long(long)", ({ context }, { argumentTypes: [type] }) => {
      const bits = context.shapes.layout.sizeInBits(type);
      return (value) =>
        value >= 0n ? value : fitsSigned(bits, -value) ? -value : undefinedBehavior(
          "invalid-argument",
          `The absolute value of ${value} does not fit in its type.`,
        );
    }),
    "div ldiv lldiv imaxdiv": pairFunction(2, (type, { context }) => (args) => {
      const bits = context.shapes.layout.sizeInBits(type);
      const [a, b] = args.map(signed);
      requireDivisible(bits, a, b);
      return [makeInteger(bits, a / b), makeInteger(bits, a % b)];
    }),
    "ffs ffsl ffsll": leaf(
      "int(long)",
      () => (value) => value === 0n ? 0 : (value & -value).toString(2).length,
    ),
  };
}

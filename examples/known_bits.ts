/**
 * Checks a known-bits claim, as an analysis would make it, against every value that an instruction
 * takes. Run it with `deno run examples/known_bits.ts`; it needs no permission.
 *
 * @module
 */
import { Context, type InstructionEvent, readModule } from "../mod.ts";

const module = readModule(`
  define i8 @square_of_odd(i8 %x) {
    %odd = or i8 %x, 1
    %square = mul i8 %odd, %odd
    ret i8 %square
  }`);

/** The bits of `%square` that are claimed to be zero, and those claimed to be one. */
interface Claim {
  readonly zeros: number;
  readonly ones: number;
}

/** The first input for which `%square` breaks the claim. */
function counterexample({ zeros, ones }: Claim): number | undefined {
  const context = new Context(module);
  context.watch({
    onInstruction({ site, value }: InstructionEvent): void {
      // Poison is no number, and agrees with every claim.
      if (site.instruction.name !== "square" || typeof value !== "number") return;
      if ((value & zeros) !== 0 || (value & ones) !== ones) context.stop();
    },
  });
  const inputs = Array.from({ length: 128 }, (_, x) => [x, -1 - x]).flat();
  return inputs.find((x) => context.runFunction("square_of_odd", [x]).reason === "stopped");
}

for (const pattern of ["?????001", "????0001"]) {
  const mask = (digit: string): number =>
    parseInt(pattern.replace(/./g, (bit) => bit === digit ? "1" : "0"), 2);
  const input = counterexample({ zeros: mask("0"), ones: mask("1") });
  console.log(`${pattern}: ${input === undefined ? "holds" : `broken by %x = ${input}`}`);
}

import { type AttributeSet, parameterAttributes } from "../ir/attributes.ts";
import type { Operand } from "../ir/instructions.ts";
import type { Site } from "../value/site.ts";
import { Poison } from "../value/value.ts";
import type { Context } from "./context.ts";
import { Input } from "./input.ts";

/** The intrinsics whose third argument is a length that must be well defined. */
const TAKES_LENGTH = /^llvm\.(?:experimental\.)?mem(?:cpy|move|set)\./;

function holdsUndef(operand: Operand): boolean {
  if (operand.kind === "aggregate") return operand.elements.some(holdsUndef);
  return (operand.kind === "splat" ? operand.element : operand).kind === "undef";
}

/** Whether `undef` as an operand is undefined behaviour, whichever value it would take. */
function mustBeDefined({ function: owner, instruction }: Site, at: number): boolean {
  const noundef = (set: AttributeSet): boolean => set.has("noundef");
  switch (instruction.opcode) {
    case "br":
    case "switch":
      return true;
    case "udiv":
    case "sdiv":
    case "urem":
    case "srem":
      return at === 1;
    case "ret":
      return noundef(owner.attributes.result);
    case "call":
    case "invoke": {
      const { attributes, callee, argumentCount } = instruction;
      if (at === 2 && callee.kind === "function" && TAKES_LENGTH.test(callee.name)) return true;
      const lists = callee.kind === "function" ? [attributes, callee.attributes] : [attributes];
      return at < argumentCount && lists.some((list) => noundef(parameterAttributes(list, at)));
    }
    default:
      return false;
  }
}

/**
 * Elsewhere `undef` is an arbitrary value. Where it is written as an operand that must be well
 * defined, it is poison, so that it is reported as poison is.
 */
export function undefInput(context: Context, site: Site, at: number): Input | undefined {
  const operand = site.instruction.operands[at];
  if (!holdsUndef(operand) || !mustBeDefined(site, at)) return undefined;
  const poison = new Poison(site, "an undef constant");
  return new Input(-1, 0, () => context.shapes.poison(operand.type, poison));
}

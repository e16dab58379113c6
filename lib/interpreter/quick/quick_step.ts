import { INTEGER_OPCODES } from "../../ir/instructions.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import type { Shapes } from "../../value/shapes.ts";
import { asLanes, type Value } from "../../value/value.ts";
import type { Operation, Step } from "../code.ts";
import { isPlainFloat } from "../instructions/float.ts";
import { laneBits } from "../instructions/integer.ts";
import { quickAccessStep } from "./access.ts";
import { quickCast } from "./cast.ts";
import { quickComparison } from "./comparison.ts";
import { quickFloat } from "./float.ts";
import { quickGepStep } from "./gep.ts";
import { narrowArithmetic } from "./narrow.ts";
import type { QuickLane } from "./quick_lane.ts";
import { wideArithmetic } from "./wide.ts";

/** Whether a type is no pointer, or one with 64 bits that all take part in its address. */
export function hasCommonPointers({ layout }: Shapes, type: Type): boolean {
  const lane = scalarType(type);
  if (lane.kind !== "pointer") return true;
  return [0, lane.addressSpace].every((space) => {
    const { bits, indexBits, nullIsAllOnes } = layout.pointer(space);
    return bits === 64 && indexBits === 64 && !nullIsAllOnes;
  });
}

function quickLane(operation: Operation): QuickLane | undefined {
  const { instruction } = operation;
  const integer = INTEGER_OPCODES.find((opcode) => opcode === instruction.opcode);
  if (integer !== undefined) {
    const bits = laneBits(instruction.type);
    if (bits <= 32) return narrowArithmetic(integer, bits, instruction.flags);
    return bits === 64 ? wideArithmetic(integer, instruction.flags) : undefined;
  }
  switch (instruction.opcode) {
    case "icmp":
      return quickComparison(instruction);
    case "trunc":
    case "zext":
    case "sext":
      return quickCast(instruction);
    case "freeze":
      return (a) => typeof a === "object" ? undefined : a;
    default: {
      const lane = instruction.operands.length > 0 ? quickFloat(instruction) : undefined;
      return lane && isPlainFloat(instruction, operation) ? lane : undefined;
    }
  }
}

function laneStep({ instruction, inputs }: Operation, lane: QuickLane, general: Step): Step {
  const { slot } = instruction;
  const [first, second = first] = inputs;
  if (instruction.type.kind !== "vector") {
    return (slots) => {
      const value = lane(first.read(slots), second.read(slots));
      if (value === undefined) return general(slots);
      slots[slot] = value;
      return slot + 1;
    };
  }
  return (slots) => {
    const a = asLanes(first.read(slots));
    const b = asLanes(second.read(slots));
    const lanes = new Array<Value>(a.length);
    for (let at = 0; at < a.length; at++) {
      const value = lane(a[at], b[at]);
      if (value === undefined) return general(slots);
      lanes[at] = value;
    }
    slots[slot] = lanes;
    return slot + 1;
  };
}

function selectStep({ instruction: { slot }, inputs }: Operation, general: Step): Step {
  const [condition, yes, no] = inputs;
  return (slots) => {
    const test = condition.read(slots);
    if (typeof test !== "number") return general(slots);
    slots[slot] = (test !== 0 ? yes : no).read(slots);
    return slot + 1;
  };
}

/** A step for the common case of an instruction, which leaves all other cases to `general`. */
export function quickStep(operation: Operation, general: Step): Step | undefined {
  const { instruction, inputs, code } = operation;
  const { shapes, options } = code.context;
  // `general` reads the operands again, so reading them must have no effect.
  if (inputs.some(({ fresh }) => fresh !== undefined)) return undefined;
  const common = hasCommonPointers(shapes, instruction.type) &&
    instruction.operands.every(({ type }) => hasCommonPointers(shapes, type));
  switch (instruction.opcode) {
    case "load":
    case "store":
      if (!common || shapes.layout.bigEndian || options.strict) return undefined;
      return quickAccessStep(code.of(instruction), general);
    case "getelementptr":
      return common ? quickGepStep(code.of(instruction), general) : undefined;
    case "select":
      return instruction.flags === 0 ? selectStep(operation, general) : undefined;
    default: {
      const lane = common ? quickLane(operation) : undefined;
      return lane && laneStep(operation, lane, general);
    }
  }
}

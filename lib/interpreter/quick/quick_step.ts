import type { AllocaInstruction, BranchInstruction } from "../../ir/instructions.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import type { Shapes } from "../../value/shapes.ts";
import type { Value } from "../../value/value.ts";
import type { Operation, Step } from "../code.ts";
import type { Edge } from "../edge.ts";
import { Input } from "../input.ts";
import { fixedSize, objectMaker } from "../instructions/alloca.ts";
import { isPlainFloat } from "../instructions/float.ts";
import { QuickAccess } from "./access.ts";
import { QuickGep } from "./gep.ts";
import { type LaneOperation, laneOperation } from "./lane_operation.ts";

/** Whether a type is no pointer, or one with 64 bits that all take part in its address. */
export function hasCommonPointers({ layout }: Shapes, type: Type): boolean {
  const lane = scalarType(type);
  if (lane.kind !== "pointer") return true;
  return [0, lane.addressSpace].every((space) => {
    const { bits, indexBits, nullIsAllOnes } = layout.pointer(space);
    return bits === 64 && indexBits === 64 && !nullIsAllOnes;
  });
}

/** Which of a `QuickStep`'s fields do its work. */
export const enum Kind {
  General,
  Load,
  Store,
  Gep,
  Lane,
  Lanes,
  Select,
  Branch,
}

const TRUE = new Input(-1, -1, undefined);

/** An instruction, decoded for the quick loop. All have one shape, and their operands inline. */
export class QuickStep {
  kind: Kind = Kind.General;
  /** The slots of the first two operands; or else -1, and their values. */
  readonly aSlot: number;
  readonly bSlot: number;
  readonly a: Value;
  readonly b: Value;
  lane: LaneOperation | undefined = undefined;
  access: QuickAccess | undefined = undefined;
  gep: QuickGep | undefined = undefined;
  /** Of a branch: its edges, once they have been taken, if their phis only move values. */
  yes: Edge | undefined = undefined;
  no: Edge | undefined = undefined;

  /** `general` runs all other cases, and all of an instruction that has no quick form. */
  constructor(readonly general: Step, a: Input = TRUE, b: Input = a, readonly c: Input = a) {
    [this.aSlot, this.a, this.bSlot, this.b] = [a.slot, a.value, b.slot, b.value];
  }
}

function branchStep(operation: Operation<BranchInstruction>, general: Step): QuickStep {
  const { instruction: { targets }, inputs } = operation;
  const step: QuickStep = new QuickStep((slots) => {
    const next = general(slots);
    [step.yes, step.no] = targets.map((block) => {
      const edge = operation.edges?.get(block);
      return edge?.inputs.every(({ fresh }) => fresh === undefined) ? edge : undefined;
    });
    return next;
  }, inputs[0]);
  step.kind = Kind.Branch;
  return step;
}

function allocaStep(operation: Operation<AllocaInstruction>, general: Step): Step {
  const { code, instruction } = operation;
  const size = fixedSize(code, instruction);
  if (size === undefined || !(size < 2 ** 31)) return general;
  const make = objectMaker(operation);
  const { slot } = instruction;
  return (slots) => {
    slots[slot] = make(size | 0);
    return slot + 1;
  };
}

/** Decodes an instruction whose general step is given. */
export function quickStep(operation: Operation, general: Step): QuickStep {
  const { instruction, inputs, code } = operation;
  const { shapes, options } = code.context;
  const { opcode, type, operands } = instruction;
  // `general` reads the operands again, so reading them must have no effect.
  if (inputs.some(({ fresh }) => fresh !== undefined)) return new QuickStep(general);
  if (instruction.opcode === "br") return branchStep(code.of(instruction), general);
  if (instruction.opcode === "alloca") {
    return new QuickStep(allocaStep(code.of(instruction), general));
  }
  const step = new QuickStep(general, inputs[0], inputs[1], inputs[2]);
  if (opcode === "select" && instruction.flags === 0) step.kind = Kind.Select;
  if (
    !hasCommonPointers(shapes, type) || !operands.every((it) => hasCommonPointers(shapes, it.type))
  ) return step;
  if (instruction.opcode === "load" || instruction.opcode === "store") {
    if (!shapes.layout.bigEndian && !options.strict) {
      step.access = QuickAccess.of(code.of(instruction));
    }
    if (step.access) step.kind = instruction.opcode === "load" ? Kind.Load : Kind.Store;
  } else if (instruction.opcode === "getelementptr") {
    step.gep = QuickGep.of(code.of(instruction));
    if (step.gep) step.kind = Kind.Gep;
  } else {
    step.lane = laneOperation(instruction);
    if (step.lane && (step.lane.family !== "float" || isPlainFloat(instruction, operation))) {
      step.kind = type.kind === "vector" ? Kind.Lanes : Kind.Lane;
    }
  }
  return step;
}

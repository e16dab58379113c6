import type { AllocaInstruction } from "../../ir/instructions.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { unsigned, unsignedNumber } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import { Poison } from "../../value/value.ts";
import type { Code, Operation } from "../code.ts";
import { allocateOnStack } from "../stack.ts";
import type { Effect } from "../steps.ts";
import { laneBits } from "./integer.ts";

/** The size of an alloca's objects, if its count is a constant. */
export function fixedSize(code: Code, instruction: AllocaInstruction): number | undefined {
  const [count] = instruction.operands;
  if (count.kind !== "integer") return undefined;
  return code.context.shapes.allocSize(instruction.allocatedType) *
    Number(unsigned(count.type.bits, count.value));
}

/** The allocas of constant size with which a function begins. */
export function prologue({ body }: Code): AllocaInstruction[] {
  const allocas: AllocaInstruction[] = [];
  for (const instruction of body.blocks[0].instructions) {
    if (instruction.opcode !== "alloca" || instruction.operands[0].kind !== "integer") break;
    allocas.push(instruction);
  }
  return allocas;
}

/** The allocator of an alloca. Those of the prologue share one count of the function's calls. */
export function allocatorOf(operation: Operation<AllocaInstruction>): Allocator {
  if (operation.allocator !== undefined) return operation.allocator;
  const { code, instruction } = operation;
  const { memory, shapes } = code.context;
  const leading = code.leadingAllocas ??= prologue(code);
  const position = instruction.slot - code.entry;
  const follows = position > 0 && position < leading.length;
  return operation.allocator = memory.objects.allocator({ kind: "stack", site: operation }, {
    pointerBits: shapes.layout.sizeInBits(instruction.type),
    fixedSize: fixedSize(code, instruction),
    leader: follows ? allocatorOf(code.of(leading[0])) : undefined,
  });
}

/** Gives what makes an alloca's object of a size, in the top frame. */
export function objectMaker(operation: Operation<AllocaInstruction>): (size: number) => Pointer {
  const { code, instruction } = operation;
  const { context } = code;
  const allocator = allocatorOf(operation);
  const dead = code.beginsDead(instruction);
  return (size) => {
    const pointer = allocateOnStack(context, allocator, size, instruction.align);
    context.top.objects.push(pointer);
    if (dead) context.memory.objects.endLifetime(pointer.slot);
    return pointer;
  };
}

/** `alloca`. */
export function allocaEffect(operation: Operation<AllocaInstruction>): Effect {
  const { code, instruction } = operation;
  const make = objectMaker(operation);
  const stride = code.context.shapes.allocSize(instruction.allocatedType);
  const countBits = laneBits(instruction.operands[0].type);
  return ([count]) => {
    if (count instanceof Poison) {
      undefinedBehavior("invalid-allocation-size", "Alloca with a poison count.", {
        poison: count,
      });
    }
    return make(Math.min(stride * Math.min(unsignedNumber(countBits, count), 2 ** 256), 2 ** 256));
  };
}

import type { Operation } from "../../interpreter/code.ts";
import { evaluateConstant, isStable } from "../../interpreter/constants.ts";
import { undefInput } from "../../interpreter/undef_input.ts";
import type { Constant } from "../../ir/constants.ts";
import type { Operand } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import { ENTRY } from "../../memory/object_table.ts";
import { Halt } from "../../value/halt.ts";
import { Pointer } from "../../value/pointer.ts";
import { asElements, Poison, type Value } from "../../value/value.ts";
import { type LaneForm, wordType } from "../runtime/representation.ts";
import { constant, type Expr, NO, W32, W64 } from "../wasm/expression.ts";
import { fromBits, numberConstant } from "../wasm/float_operators.ts";
import { extend, or, shl, shr } from "../wasm/integer_operators.ts";
import type { Emitter } from "./emitter.ts";
import { type Lane, lane, type Lanes, poisonLane } from "./lane.ts";

function pointerLane({ context: { memory: { objects } } }: Emitter, pointer: Pointer): Lane {
  const { slot, serial, address } = pointer;
  const parts = [constant(W64, pointer.bits), constant(W64, BigInt(serial) << 32n | BigInt(slot))];
  if (!objects.isLive(pointer) || pointer.far !== undefined) return lane(...parts);
  const offset = address - objects.base(slot);
  const object = {
    base: constant(W64, objects.base(slot)),
    size: constant(W64, objects.size(slot)),
    writable: constant(W64, objects.words[(slot >> 2) + ENTRY.writable]),
    storage: constant(W32, objects.storage(slot)),
    // A constant can only point to a global.
    lasting: true,
  };
  const inBounds = offset >= 0 && offset <= objects.size(slot);
  return { parts, tag: NO, position: { object, offset: constant(W64, offset), inBounds } };
}

/** The lanes of a value that the compiled code will always have. Its pointers are to globals. */
export function valueLanes(emit: Emitter, type: Type, value: Value): Lanes {
  const { mailbox, representation } = emit.bridge;
  const elements = representation.elements(type);
  if (elements !== undefined) {
    return elements.flatMap((element, at) => valueLanes(emit, element, asElements(value)[at]));
  }
  const [form] = emit.forms(type);
  if (value instanceof Poison) return [poisonLane(form, constant(W32, mailbox.pin(value)))];
  if (form.kind !== "box" && value instanceof Pointer) return [pointerLane(emit, value)];
  if (form.kind === "box" || typeof value === "object") {
    return [lane(constant(W32, mailbox.pin(value)))];
  }
  if (form.kind === "float") {
    const nan = typeof value === "bigint";
    return [
      lane(
        nan ? fromBits(constant(wordType(form.bits), value)) : numberConstant(form.parts[0], value),
      ),
    ];
  }
  const bits = BigInt.asUintN(form.bits, BigInt(value));
  return [lane(...form.parts.map((part, at) => constant(part, bits >> BigInt(64 * at))))];
}

/** `Random.bits`, up to 64. */
export function randomBits(draw: () => Expr, width: number): Expr {
  if (width <= 32) return shr(draw(), 32 - width);
  return or(extend(draw()), shl(extend(randomBits(draw, width - 32)), 32));
}

/** `Shapes.arbitrary`, for a scalar that is not in a box. */
export function arbitraryLane(emit: Emitter, { kind, bits }: LaneForm): Lane {
  const word = (width: number): Expr => randomBits(() => emit.draw(), width);
  const low = word(Math.min(bits, 64));
  if (kind === "pointer") return lane(emit.code.let(low), constant(W64, 0));
  if (bits > 64) return lane(emit.code.let(low), emit.code.let(extend(word(bits - 64))));
  return lane(emit.code.let(kind === "float" ? fromBits(low) : low));
}

/** Whether a constant has no effect any more: all that it exposes is exposed. */
function isSettled(emit: Emitter, operand: Operand): boolean {
  if (operand.kind === "function") return operand.addressTaken;
  if (operand.kind !== "expression" || isStable(operand)) return isStable(operand);
  const { opcode, operands } = operand.instruction;
  if (opcode === "getelementptr" || !operands.every((it) => isSettled(emit, it))) return false;
  if (opcode !== "ptrtoint") return true;
  // The operands of a constant expression are constants.
  const pointer = evaluateConstant(emit.context, operands[0] as Constant);
  return pointer instanceof Pointer && emit.context.memory.exposure.isExposed(pointer.slot);
}

/** Gives what builds the lanes of a constant that is evaluated at each use, if that is compiled. */
function freshLanes(emit: Emitter, site: Operation, operand: Operand): (() => Lanes) | undefined {
  if (operand.kind === "asm" || operand.kind === "metadata" || "slot" in operand) return undefined;
  const { type } = operand;
  if (isSettled(emit, operand)) {
    const value = evaluateConstant(emit.context, operand, site);
    return () => valueLanes(emit, type, value);
  }
  if (!emit.bridge.representation.isOpen(type)) return undefined;
  if (operand.kind === "undef") return () => emit.forms(type).map((it) => arbitraryLane(emit, it));
  if (operand.kind !== "aggregate") return undefined;
  const parts = operand.elements.flatMap((element) => freshLanes(emit, site, element) ?? []);
  return parts.length < operand.elements.length ? undefined : () => parts.flatMap((part) => part());
}

/** Gives what builds the lanes of an operation's constant operand, if compiled code can have it. */
export function constantLanes(
  emit: Emitter,
  site: Operation,
  at: number,
): (() => Lanes) | undefined {
  const operand = site.instruction.operands[at];
  const { fresh, value } = site.inputs[at];
  if (operand.kind === "metadata") return () => [];
  if (fresh === undefined) return () => valueLanes(emit, operand.type, value);
  try {
    return undefInput(emit.context, site, at) ? undefined : freshLanes(emit, site, operand);
  } catch (error) {
    if (error instanceof Halt) return undefined;
    throw error;
  }
}

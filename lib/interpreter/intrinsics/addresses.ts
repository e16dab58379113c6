import type { Operand } from "../../ir/instructions.ts";
import { I32, PTR, scalarType, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fitsUnsigned, fromBoolean, makeInteger, signed } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Context } from "../context.ts";
import { laneBits } from "../instructions/integer.ts";
import { lanewise } from "../lanes.ts";
import { allNamed, type Intrinsic, type IntrinsicTable } from "./intrinsic.ts";

/** The address space of a pointer, or of a vector of pointers. */
export function addressSpace(type: Type): number {
  const lane = scalarType(type);
  return lane.kind === "pointer" ? lane.addressSpace : 0;
}

/** A pointer of a type, moved as a `getelementptr` without flags moves it. */
export function advance(
  { shapes }: Context,
  type: Type,
  pointer: Pointer,
  offset: bigint,
): Pointer {
  const { indexBits } = shapes.layout.pointer(addressSpace(type));
  const { bits } = pointer;
  return pointer.at(
    bits - BigInt.asUintN(indexBits, bits) + BigInt.asUintN(indexBits, bits + offset),
  );
}

const mask: Intrinsic = ({ context, type: { result } }) => {
  if (scalarType(result).kind !== "pointer") return undefined;
  return lanewise(result, ([value, mask]) => {
    const pointer = definedPointer(value);
    return advance(context, result, pointer, (pointer.bits & signed(mask)) - pointer.bits);
  });
};

/** Whether a compiler sees the object behind a pointer without optimising. */
function showsObject(pointer: Operand, dynamic: boolean): boolean {
  const known = ({ kind }: Operand): boolean => dynamic || kind === "integer";
  // Only unreachable code can have a `getelementptr` that is its own base.
  while (pointer.kind === "instruction" && pointer.opcode === "getelementptr") {
    if (!pointer.operands.slice(1).every(known)) return false;
    pointer = pointer.operands[0];
  }
  if (pointer.kind !== "instruction") return pointer.kind !== "argument";
  if (pointer.opcode === "alloca") return known(pointer.operands[0]);
  if (pointer.opcode !== "call" && pointer.opcode !== "invoke") return false;
  const { callee, attributes, operands, argumentCount } = pointer;
  const lists = callee.kind === "function" ? [attributes, callee.attributes] : [attributes];
  return lists.some((list) => list.function.has("allocsize")) &&
    operands.slice(0, argumentCount).every(known);
}

const objectSize: Intrinsic = ({ context, operation, argumentTypes: [type], type: { result } }) => {
  const { shapes, memory: { objects } } = context;
  const bits = laneBits(result);
  const [operand] = operation?.instruction.operands ?? [];
  return ([pointer, least, nullIsUnknown, dynamic]) => {
    const unknown = makeInteger(bits, least !== 0 ? 0 : -1);
    if (!(pointer instanceof Pointer) || operand === undefined) return unknown;
    if (shapes.isNull(pointer, addressSpace(type))) {
      return nullIsUnknown !== 0 || addressSpace(type) !== 0 ? unknown : makeInteger(bits, 0);
    }
    if (!objects.exists(pointer) || !showsObject(operand, dynamic !== 0)) return unknown;
    const offset = pointer.address - objects.base(pointer.slot);
    const left = offset < 0 ? 0 : Math.max(objects.size(pointer.slot) - offset, 0);
    return fitsUnsigned(bits, BigInt(left)) ? makeInteger(bits, left) : unknown;
  };
};

/** Whether an operand is a constant that does not depend on where a global lies. */
function isManifest(operand: Operand): boolean {
  if (operand.kind === "aggregate") return operand.elements.every(isManifest);
  if (operand.kind === "splat") return isManifest(operand.element);
  if (operand.kind === "expression") return operand.instruction.operands.every(isManifest);
  return ["integer", "float", "zero", "null", "undef", "poison", "string"].includes(operand.kind);
}

/** Where an entry of a table of distances leads: to a global that its `ptrtoint` has exposed. */
export function relativeTarget(context: Context, value: Value, offset: Value): Value {
  const { memory } = context;
  const table = definedPointer(value);
  const place = offset instanceof Poison ? offset : advance(context, PTR, table, signed(offset));
  const distance = memory.load(I32, place);
  if (distance instanceof Poison) return distance;
  const target = advance(context, PTR, table, signed(distance));
  return memory.isDereferenceable(target, 0) ? target : memory.exposure.recover(target.bits);
}

/** The intrinsics that compute with pointers, and those that ask about the machine. */
export function addressIntrinsics(): IntrinsicTable {
  return {
    "ptrmask": mask,
    "objectsize": objectSize,
    "load.relative": ({ context }) => ([table, offset]) => relativeTarget(context, table, offset),
    "is.constant": ({ operation }) => {
      const manifest = operation !== undefined && isManifest(operation.instruction.operands[0]);
      return () => fromBoolean(manifest);
    },
    // Each of these may be zero where the answer is not known. The guard's value is arbitrary.
    ...allNamed(
      `returnaddress frameaddress readcyclecounter readsteadycounter get.dynamic.area.offset
      stackguard`,
      ({ context, type }) => () => context.shapes.zero(type.result),
    ),
  };
}

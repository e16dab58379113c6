import { FLAGS, type Instruction } from "../../ir/instructions.ts";
import type { Body } from "../../ir/module.ts";
import { scalarType } from "../../ir/types.ts";
import { useLists } from "../../ir/uses.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fitsSigned, fitsUnsigned, makeInteger, signed, unsigned } from "../../value/integer.ts";
import type { Site } from "../../value/site.ts";
import { Poison } from "../../value/value.ts";
import { constraintsOf, enforce } from "../constraints.ts";
import type { Context } from "../context.ts";
import { type Compute, lanewise } from "../lanes.ts";
import { laneBits } from "./integer.ts";

/** `trunc`, `zext` and `sext`. */
export function integerCast(instruction: Instruction, site: Site | undefined): Compute {
  const { opcode, type, flags } = instruction;
  const from = laneBits(instruction.operands[0].type);
  const to = laneBits(type);
  return lanewise(type, (operands) => {
    const value = signed(operands[0]);
    const broken = (flags & FLAGS.nneg) !== 0 && value < 0n && "nneg" ||
      (flags & FLAGS.nsw) !== 0 && !fitsSigned(to, value) && "nsw" ||
      (flags & FLAGS.nuw) !== 0 && !fitsUnsigned(to, unsigned(from, value)) && "nuw";
    if (broken) return new Poison(site, broken, operands);
    return makeInteger(to, opcode === "zext" ? unsigned(from, value) : value);
  });
}

const uses = new WeakMap<Body, Instruction[][]>();

/**
 * Whether the result of an `inttoptr` reaches a `getelementptr` that may leave its object. Then its
 * address cannot tell yet which object it is for.
 */
export function mayRoam(cast: Instruction, body: Body | undefined): boolean {
  if (body === undefined) return false;
  const users = uses.get(body) ?? useLists(body);
  uses.set(body, users);
  const reached = new Set([cast]);
  for (const value of reached) {
    for (const user of users[value.slot]) {
      if (user.opcode === "getelementptr" && (user.flags & FLAGS.inbounds) === 0) return true;
      if (user.opcode === "phi" || user.opcode === "select") reached.add(user);
    }
  }
  return false;
}

/** `bitcast`, and the casts to and from pointers. */
export function pointerCast(
  context: Context,
  instruction: Instruction,
  site: Site | undefined,
): Compute {
  const { shapes, memory: { exposure } } = context;
  const { opcode, type, operands: [{ type: source }] } = instruction;
  if (opcode === "bitcast") {
    if (source === type) return ([value]) => value;
    return ([value]) => shapes.decode(type, shapes.encode(source, value), true);
  }
  const lane = scalarType(source);
  const from = shapes.layout.sizeInBits(lane);
  const to = shapes.layout.sizeInBits(scalarType(type));
  if (opcode === "inttoptr") {
    const roams = mayRoam(instruction, site?.function.body);
    const cast = lanewise(type, ([value]) => {
      const address = unsigned(Math.min(from, to), value);
      return roams ? exposure.wildcard(address).with({ choice: {} }) : exposure.recover(address);
    });
    const promised = constraintsOf(type, "The pointer", [], instruction.metadata);
    return promised ? (operands) => enforce(context, promised, cast(operands)) : cast;
  }
  return lanewise(type, ([value]) => {
    const pointer = definedPointer(value);
    // All address spaces are views of one memory.
    if (opcode === "addrspacecast") return pointer.at(BigInt.asUintN(to, pointer.bits));
    if (opcode === "ptrtoint") exposure.expose(pointer);
    return makeInteger(to, pointer.bits);
  });
}

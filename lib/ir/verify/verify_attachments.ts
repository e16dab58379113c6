/** The attachments that change what a program means. All others are left undecoded. @module */
import type { Instruction } from "../instructions.ts";
import { integerOperands, type MetadataNode } from "../metadata.ts";
import { I32, I64, scalarType, type Type } from "../types.ts";
import { isFloatLike } from "./type_checker.ts";
import { expectAlignment, fail, show } from "./violation.ts";

/** The node's operands, which must all be integer constants of one type. */
function integers(name: string, node: MetadataNode, type: Type): bigint[] {
  const { tag, operands } = node.content;
  const isInteger = operands.every((operand) =>
    operand?.kind === "value" && operand.value.kind === "integer" && operand.value.type === type
  );
  if (tag !== "" || !isInteger) fail(`the operands of !${name} must be ${show(type)} constants`);
  return integerOperands(node);
}

function onlyInteger(name: string, node: MetadataNode, type: Type): bigint {
  const values = integers(name, node, type);
  return values.length === 1 ? values[0] : fail(`!${name} takes one operand`);
}

function verifyRange(node: MetadataNode, type: Type): void {
  if (type.kind !== "integer") fail(`!range does not fit ${show(type)}`);
  const bounds = integers("range", node, type);
  if (bounds.length === 0 || bounds.length % 2 !== 0) fail("!range takes pairs of bounds");
  // Whether a bound lies in the range at `at`, or right at its end.
  const touches = (at: number, bound: bigint): boolean =>
    BigInt.asUintN(type.bits, bound - bounds[at]) <=
      BigInt.asUintN(type.bits, bounds[at + 1] - bounds[at]);
  const meet = (a: number, b: number): boolean => touches(a, bounds[b]) || touches(b, bounds[a]);
  for (let at = 0; at < bounds.length; at += 2) {
    if (bounds[at] === bounds[at + 1]) fail("the bounds of a range in !range must differ");
    if (at === 0) continue;
    if (
      bounds[at] <= bounds[at - 2] || meet(at - 2, at) || at === bounds.length - 2 && meet(0, at)
    ) {
      fail("the ranges of !range must be in order, and neither overlap nor touch");
    }
  }
}

/** Checks `!range`, `!nonnull`, `!align`, `!nofpclass` and the two `!dereferenceable`. */
export function verifyAttachments({ opcode, type, metadata }: Instruction): void {
  for (const { name, node } of metadata ?? []) {
    switch (name) {
      case "range":
        verifyRange(node, scalarType(type));
        break;
      case "nofpclass": {
        const mask = onlyInteger(name, node, I32);
        if (mask < 1n || mask > 1023n) fail(`!nofpclass cannot have the mask ${mask}`);
        if (!isFloatLike(type)) fail(`!nofpclass does not fit ${show(type)}`);
        break;
      }
      case "nonnull":
      case "align":
      case "dereferenceable":
      case "dereferenceable_or_null":
        if (type.kind !== "pointer") fail(`!${name} does not fit ${show(type)}`);
        if (name === "align") expectAlignment(onlyInteger(name, node, I64));
        else if (name !== "nonnull") onlyInteger(name, node, I64);
        else if (node.content.operands.length > 0) fail("!nonnull takes no operand");
        break;
      default:
        continue;
    }
    if (opcode === "load" || opcode === "call" || opcode === "invoke") continue;
    if (opcode !== "inttoptr" || !name.startsWith("dereferenceable")) {
      fail(`!${name} does not apply to ${opcode}`);
    }
  }
}

import type { Constant, ExpressionConstant } from "../ir/constants.ts";
import type { Operand } from "../ir/instructions.ts";
import { scalarType } from "../ir/types.ts";
import { makeFloat } from "../value/float.ts";
import { unsupported } from "../value/halt.ts";
import { makeInteger, unsigned } from "../value/integer.ts";
import { ANY_EXPOSED, pointerAt } from "../value/pointer.ts";
import type { Site } from "../value/site.ts";
import { Uninitialised } from "../value/uninitialised.ts";
import { asScalar, Poison, type Value } from "../value/value.ts";
import { computation } from "./computation.ts";
import type { Context } from "./context.ts";

/** Whether evaluating a constant has no effect: it draws nothing and exposes nothing. */
export function isStable(constant: Operand): boolean {
  switch (constant.kind) {
    case "undef":
      return false;
    case "aggregate":
      return constant.elements.every(isStable);
    case "splat":
      return isStable(constant.element);
    case "expression": {
      const { opcode, operands } = constant.instruction;
      // Whether a wildcard stays in bounds depends on what is exposed by then.
      const onWildcard = opcode === "getelementptr" && operands[0].kind === "expression" &&
        operands[0].instruction.opcode === "inttoptr";
      return opcode !== "ptrtoint" && !onWildcard && operands.every(isStable);
    }
    default:
      return true;
  }
}

/** The value of a constant that the instruction at `site` uses, or else a global's initialiser. */
export function evaluateConstant(context: Context, constant: Constant, site?: Site): Value {
  const { shapes, globals } = context;
  switch (constant.kind) {
    case "integer": {
      const { type, value } = constant;
      if (type.kind === "integer") return makeInteger(type.bits, value);
      return shapes.scalar(type, BigInt.asUintN(type.bits, value));
    }
    case "float":
      return makeFloat(constant.type, constant.bits);
    case "zero":
    case "null":
      return shapes.zero(constant.type);
    case "undef":
      return context.options.undefBehavior === "poison"
        ? shapes.poison(constant.type, new Uninitialised(site, "an undef constant"))
        : shapes.arbitrary(constant.type, context.random);
    case "poison":
      return shapes.poison(constant.type, new Poison(site, "poison constant"));
    case "aggregate":
      return constant.elements.map((element) => evaluateConstant(context, element, site));
    case "string":
      shapes.requireHoldable(constant.type);
      return Array.from(constant.bytes, (byte) => makeInteger(8, byte));
    case "splat": {
      const lane = asScalar(evaluateConstant(context, constant.element, site));
      return shapes.build(constant.type, () => lane);
    }
    case "expression":
      return evaluateExpression(context, constant, site);
    case "blockaddress":
      return globals.blockAddress(constant);
    case "dso_local_equivalent":
    case "no_cfi":
      return evaluateConstant(context, constant.operands[0], site);
    case "alias":
      return evaluateConstant(context, constant.target, site);
    case "function":
    case "variable":
    case "ifunc":
      return globals.pointer(constant);
    case "none":
      return 0;
    case "ptrauth":
      return unsupported("ptrauth constants");
  }
}

function evaluateExpression(context: Context, constant: ExpressionConstant, site?: Site): Value {
  const { instruction, type } = constant;
  // The operands of a constant expression are constants.
  const operands = (instruction.operands as Constant[])
    .map((operand) => evaluateConstant(context, operand, site));
  if (instruction.opcode === "inttoptr") {
    // A constant has no moment of its own, so it may point to whatever is exposed when it is used.
    const { layout } = context.shapes;
    const from = layout.sizeInBits(scalarType(instruction.operands[0].type));
    return context.shapes.map(type, operands[0], (lane, pointer) => {
      if (lane instanceof Poison) return lane;
      const address = unsigned(Math.min(from, layout.sizeInBits(pointer)), lane);
      return pointerAt(address, 0, address === 0n ? 0 : ANY_EXPOSED);
    });
  }
  const compute = computation(context, instruction, undefined) ??
    unsupported(`the constant expression ${instruction.opcode}`);
  const value = compute(operands);
  const confines = instruction.opcode === "getelementptr" && context.strict !== undefined;
  return context.shapes.map(
    type,
    confines ? context.strict.confine(instruction, value, site) : value,
    (lane) =>
      lane instanceof Poison && lane.site === undefined && site !== undefined
        ? new Poison(site, `${lane.cause} in a constant expression`)
        : lane,
  );
}

import type { AggregateConstant, Constant, WrappedPointer } from "../constants.ts";
import type { Operand } from "../instructions.ts";
import { LIMITS } from "../limits.ts";
import { printName } from "../print/print_name.ts";
import { arrayType, elementType, I32, I64, I8, isFirstClass, TOKEN } from "../types.ts";
import type { TypeChecker } from "./type_checker.ts";
import { verifyFlags } from "./verify_flags.ts";
import { expectKind, verifyOperation } from "./verify_operation.ts";
import { expectType, fail, show } from "./violation.ts";

function verifyAggregate({ type, elements }: AggregateConstant): void {
  const length = type.kind === "struct" ? type.fields.length : "length" in type ? type.length : -1;
  if (elements.length !== length || type.kind === "vector" && type.scalable) {
    fail(`a constant of type ${show(type)} cannot have ${elements.length} elements`);
  }
  for (let at = 0; at < length; at++) {
    expectType("an element of a constant", elements[at].type, elementType(type, at) ?? type);
  }
}

function verifyWrapped({ kind, type, operands }: WrappedPointer): void {
  if (operands.length < (kind === "ptrauth" ? 2 : 1)) fail(`${kind} lacks an operand`);
  const [pointer, key, discriminator] = operands;
  expectKind(`the operand of ${kind}`, pointer.type, "pointer");
  expectType(kind, type, pointer.type);
  if (kind !== "ptrauth") {
    if (!("linkage" in pointer)) fail(`the operand of ${kind} must be a global symbol`);
    return;
  }
  expectType("the key of ptrauth", key.type, I32);
  if (discriminator) expectType("the discriminator of ptrauth", discriminator.type, I64);
}

/** Checks the constant itself, and returns its parts. */
function verifyOne(constant: Constant, types: TypeChecker): readonly Operand[] {
  const { type } = constant;
  switch (constant.kind) {
    case "aggregate":
      verifyAggregate(constant);
      return constant.elements;
    case "splat":
      expectKind("a splat", type, "vector");
      expectType("the lane of a splat", constant.element.type, type.element);
      return [constant.element];
    case "expression": {
      const { instruction } = constant;
      expectType("a constant expression", type, instruction.type);
      verifyFlags(instruction);
      if (!verifyOperation(instruction, types)) fail(`${instruction.opcode} cannot be a constant`);
      return instruction.operands;
    }
    case "dso_local_equivalent":
    case "no_cfi":
    case "ptrauth":
      verifyWrapped(constant);
      return constant.operands;
    case "string":
      expectType("a string", type, arrayType(I8, constant.bytes.length));
      break;
    case "null":
      expectKind("null", type, "pointer");
      break;
    case "none":
      expectType("none", type, TOKEN);
      break;
    case "zero":
    case "undef":
    case "poison":
      if (!isFirstClass(type)) {
        fail(`no constant has the type ${show(type)}`);
      }
      break;
    case "blockaddress":
      if (constant.function.kind !== "function" || constant.function.isDeclaration) {
        fail("blockaddress needs a function with a body");
      }
      if (constant.block === 0) fail("blockaddress cannot name an entry block");
      break;
    case "function":
      if (constant.name.startsWith("llvm.")) {
        fail(`the intrinsic @${printName(constant.name)} can only be called`);
      }
  }
  return [];
}

/** Checks each constant once, with all its parts. */
export class ConstantChecker {
  readonly #depths = new Map<Operand, number>();

  constructor(readonly types: TypeChecker) {}

  /** Requires a well-formed constant, inside `level` others. Returns how deep its parts go. */
  check(value: Operand, level = 0): number {
    switch (value.kind) {
      case "integer":
        if (value.type.kind !== "byte") expectKind("an integer constant", value.type, "integer");
        return this.types.check(value.type).depth;
      case "float":
        expectKind("a floating-point constant", value.type, "float");
        return 0;
      case "variable":
        return 0;
      case "instruction":
      case "argument":
      case "metadata":
        return fail(`a constant cannot hold ${value.kind === "metadata" ? "metadata" : "a local"}`);
      case "asm":
        return fail("inline assembly can only be called");
    }
    let depth = this.#depths.get(value);
    if (level + (depth ?? 0) > LIMITS.nesting) {
      fail(`constants are nested more than ${LIMITS.nesting} levels deep`);
    }
    if (depth !== undefined) return depth;
    this.types.check(value.type);
    // The types of the parts come first, since the rules ask for their sizes.
    if (value.kind === "expression") {
      for (const { type } of value.instruction.operands) this.types.check(type);
    }
    depth = 0;
    for (const part of verifyOne(value, this.types)) {
      depth = Math.max(depth, this.check(part, level + 1) + 1);
    }
    this.#depths.set(value, depth);
    return depth;
  }
}

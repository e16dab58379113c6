import { DominatorTree } from "../control_flow.ts";
import {
  type BranchInstruction,
  type CallInstruction,
  FLAGS,
  type Instruction,
  isTerminator,
  type Operand,
  type PhiInstruction,
  successors,
} from "../instructions.ts";
import type { Argument, Block, Body, IrFunction } from "../module.ts";
import { printName } from "../print/print_name.ts";
import { I1, isFirstClass, type Type, VOID } from "../types.ts";
import { type CallChecker, verifyMustTail } from "./call_checker.ts";
import type { ConstantChecker } from "./constant_checker.ts";
import type { TypeChecker } from "./type_checker.ts";
import { verifyAccess } from "./verify_access.ts";
import { verifyAttachments } from "./verify_attachments.ts";
import { padOf, verifyEdges, verifyFunclet, verifyLandingPad } from "./verify_exceptions.ts";
import { verifyFlags } from "./verify_flags.ts";
import { expectKind, expectOperands, verifyOperation } from "./verify_operation.ts";
import { expectAlignment, expectType, fail, show, Violation } from "./violation.ts";

/** The checkers of one module, which remember what they have seen. */
export interface Checkers {
  readonly types: TypeChecker;
  readonly constants: ConstantChecker;
  readonly calls: CallChecker;
}

function describeValue({ name, opcode }: Instruction): string {
  return name === "" ? `the result of ${opcode}` : `%${printName(name)}`;
}

function describeBlock({ name, index }: Block): string {
  return name === "" ? `the function's block ${index + 1}` : `block %${printName(name)}`;
}

function verifyBranch(branch: BranchInstruction): void {
  const { opcode, operands, targets } = branch;
  if (opcode === "indirectbr") {
    expectOperands(branch, 1);
    return expectKind("the address", operands[0].type, "pointer");
  }
  if (targets.length === 0 || opcode === "br" && targets.length > 2) {
    fail(`${opcode} cannot have ${targets.length} targets`);
  }
  expectOperands(branch, opcode === "br" ? targets.length - 1 : targets.length);
  if (operands.length === 0) return;
  const { type } = operands[0];
  if (opcode === "br") return expectType("the condition", type, I1);
  expectKind("the condition", type, "integer");
  const seen = new Set<string>();
  for (const value of operands.slice(1)) {
    if (value.kind !== "integer") fail("a case of switch must be an integer constant");
    expectType("a case of switch", value.type, type);
    if (seen.size === seen.add(value.value.toString(16)).size) {
      fail(`switch has the case ${value.value} twice`);
    }
  }
}

/** Checks the code of one function. */
export class BodyChecker {
  /** By slot: the value, and the index of its block. */
  readonly #values: (Argument | Instruction)[];
  readonly #homes: Int32Array;
  /** By block: how often a phi may still name it. */
  readonly #edgesLeft: Int32Array;
  /** For each `invoke` that was asked about, whether only it leads into its normal block. */
  readonly #entersAlone = new Map<Instruction, boolean>();
  #dominators: DominatorTree | undefined;
  #exceptionType: Type | undefined;
  #block: Block;
  #instruction: Instruction | undefined;

  constructor(readonly checkers: Checkers, readonly fn: IrFunction, readonly body: Body) {
    this.#values = [...body.arguments];
    this.#homes = new Int32Array(body.slotCount);
    this.#edgesLeft = new Int32Array(body.blocks.length);
    this.#block = body.blocks[0];
  }

  get #tree(): DominatorTree {
    return this.#dominators ??= new DominatorTree(this.body);
  }

  /** Throws a `Violation` that knows its instruction. */
  check(): void {
    try {
      this.#checkSignature();
      for (const block of this.body.blocks) this.#checkShape(block);
      const pads = this.body.blocks.map(padOf);
      for (const block of this.body.blocks) this.#checkBlock(block, pads);
    } catch (error) {
      if (error instanceof Violation && this.#instruction !== undefined) {
        const position = this.#block.instructions.indexOf(this.#instruction) + 1;
        error.line = this.#instruction.line;
        error.place = `instruction ${position} (${this.#instruction.opcode}) of ` +
          describeBlock(this.#block);
      }
      throw error;
    }
  }

  #checkSignature(): void {
    const { fn, body } = this;
    const { parameters } = fn.valueType;
    if (body.blocks.length === 0) fail("the body has no block");
    if (body.arguments.length !== parameters.length) fail("the body has the wrong parameters");
    body.arguments.forEach(({ type }, at) => expectType("a parameter", type, parameters[at]));
    if (fn.blockAddresses.some(({ block }) => body.blocks[block] === undefined)) {
      fail("blockaddress names a block that does not exist");
    }
  }

  /** What the dominator tree relies on: terminators, and edges within the function. */
  #checkShape(block: Block): void {
    const { instructions } = this.#block = block;
    this.#instruction = undefined;
    if (instructions.length === 0) fail(`${describeBlock(block)} is empty`);
    const last = instructions[instructions.length - 1];
    let mayBePhi = true;
    for (const instruction of instructions) {
      this.#instruction = this.#values[instruction.slot] = instruction;
      this.#homes[instruction.slot] = block.index;
      if (instruction.opcode !== "phi") mayBePhi = false;
      else if (!mayBePhi) fail("phis must stand at the start of their block");
      if (isTerminator(instruction) === (instruction === last)) continue;
      if (instruction === last) fail(`${describeBlock(block)} does not end in a terminator`);
      fail(`${instruction.opcode} must end its block`);
    }
    for (const target of successors(block)) {
      if (this.body.blocks[target.index] !== target) fail("a target is no block of the function");
      if (target.index === 0) fail("the entry block cannot be the target of a branch");
    }
  }

  #checkBlock(block: Block, pads: readonly (Instruction | undefined)[]): void {
    const { instructions } = this.#block = block;
    for (const instruction of instructions) {
      this.#instruction = instruction;
      this.checkers.types.check(instruction.type);
      if (instruction.opcode === "phi") this.#checkPhi(instruction);
      else this.#checkOperands(instruction);
      if (instruction.flags !== 0) verifyFlags(instruction);
      this.#checkInstruction(instruction, pads[block.index]);
      if (instruction.metadata !== undefined) verifyAttachments(instruction);
    }
    verifyEdges(block, instructions[instructions.length - 1], pads);
  }

  /** Checks that a value exists and can be used; whether it is available is left open. */
  #checkValue(value: Operand): void {
    if (value.kind !== "instruction" && value.kind !== "argument") {
      this.checkers.constants.check(value);
    } else if (this.#values[value.slot] !== value) fail("an operand is no value of the function");
    else if (value.type === VOID) fail("an operand is an instruction without a result");
    else if (value.slot > (this.#instruction?.slot ?? 0)) this.checkers.types.check(value.type);
  }

  #checkOperands(user: Instruction): void {
    const { operands } = user;
    const { index } = this.#block;
    for (let at = 0; at < operands.length; at++) {
      const operand = operands[at];
      if (operand.kind !== "instruction") {
        if (!("functionType" in user && isCallOnly(user, at))) this.#checkValue(operand);
        continue;
      }
      this.#checkValue(operand);
      const isAvailable = this.#homes[operand.slot] === index
        ? operand.slot < user.slot || !this.#tree.isReachable(index)
        : this.#reaches(operand, index);
      if (!isAvailable) fail(`${describeValue(operand)} does not dominate this use`);
    }
  }

  /** Whether a value is defined on every path to the end of a block. */
  #reaches(value: Instruction, block: number): boolean {
    const home = this.#homes[value.slot];
    if (value.opcode !== "invoke") return home === 0 || this.#tree.dominates(home, block);
    // The result of an invoke exists only along its normal edge.
    const tree = this.#tree;
    const normal = value.targets[0]?.index ?? home;
    let isAlone = this.#entersAlone.get(value);
    if (isAlone === undefined) {
      const sources = tree.predecessors[normal];
      isAlone = sources.every((source) => source === home || tree.dominates(normal, source));
      this.#entersAlone.set(value, isAlone);
    }
    return !tree.isReachable(block) || isAlone && tree.dominates(normal, block);
  }

  #checkPhi(phi: PhiInstruction): void {
    const { type, operands, blocks } = phi;
    const sources = this.#tree.predecessors[this.#block.index];
    if (type.kind === "token" || !isFirstClass(type)) fail(`phi cannot be ${show(type)}`);
    if (operands.length !== blocks.length || blocks.length !== sources.length) {
      fail(`phi has ${blocks.length} entries, but ${sources.length} edges lead to its block`);
    }
    for (const source of sources) this.#edgesLeft[source]++;
    // Only a block with several edges to this one needs its value remembered.
    let incoming: Map<Block, Operand> | undefined;
    for (let at = 0; at < blocks.length; at++) {
      const value = operands[at];
      const source = blocks[at];
      if (this.body.blocks[source.index] !== source || this.#edgesLeft[source.index]-- === 0) {
        fail(`phi has more entries for ${describeBlock(source)} than edges lead from there`);
      }
      this.#checkValue(value);
      expectType("an incoming value", value.type, type);
      if (!isSameValue(incoming?.get(source) ?? value, value)) {
        fail(`phi has different values for ${describeBlock(source)}`);
      }
      if (this.#edgesLeft[source.index] > 0) (incoming ??= new Map()).set(source, value);
      if (value.kind !== "instruction" || this.#reaches(value, source.index)) continue;
      const isOnNormalEdge = value.opcode === "invoke" && value.targets[0] === this.#block &&
        this.#homes[value.slot] === source.index;
      if (!isOnNormalEdge) {
        fail(`${describeValue(value)} does not dominate the end of ${describeBlock(source)}`);
      }
    }
  }

  #checkCall(call: CallInstruction): void {
    const { opcode, targets, operands } = call;
    if (operands.length === 0) fail(`${opcode} has no callee`);
    if (opcode === "invoke" ? targets.length !== 2 : opcode === "callbr" && targets.length === 0) {
      fail(`${opcode} cannot have ${targets.length} targets`);
    }
    this.checkers.calls.check(call);
    if (call.flags & FLAGS.musttail) {
      const next = call.slot - this.#block.instructions[0].slot + 1;
      verifyMustTail(call, this.fn, this.#block.instructions.slice(next, next + 2));
    }
  }

  #checkInstruction(instruction: Instruction, pad: Instruction | undefined): void {
    const { types } = this.checkers;
    const { type, operands } = instruction;
    // deno-fmt-ignore
    switch (instruction.opcode) {
      case "load": case "store": case "cmpxchg": case "atomicrmw": case "fence":
        return verifyAccess(instruction, types);
      case "call": case "invoke": case "callbr":
        return this.#checkCall(instruction);
      case "br": case "switch": case "indirectbr":
        return verifyBranch(instruction);
      case "phi":
        return;
      case "getelementptr":
        if (types.checkSized("getelementptr", instruction.sourceType).scalable) {
          if (instruction.sourceType.kind === "struct") {
            fail("getelementptr cannot index a struct of scalable vectors");
          }
        }
        break;
      case "alloca":
        expectOperands(instruction, 1);
        types.checkSized("alloca", instruction.allocatedType);
        expectKind("the count of alloca", operands[0].type, "integer");
        expectKind("the result", type, "pointer");
        return expectAlignment(instruction.align);
      case "ret":
        if (operands.length > 1) expectOperands(instruction, 1);
        return expectType("the returned value", operands[0]?.type ?? VOID, this.fn.valueType.result);
      case "unreachable":
        return expectOperands(instruction, 0);
      case "va_arg":
        if (!isFirstClass(type)) fail(`va_arg cannot read ${show(type)}`);
        return expectOperands(instruction, 1);
      case "landingpad": case "resume": case "catchswitch": case "catchpad": case "cleanuppad":
      case "catchret": case "cleanupret":
        return this.#checkExceptionHandling(instruction, pad);
    }
    if (!verifyOperation(instruction, types)) fail(`${instruction.opcode} is no instruction`);
  }

  #checkExceptionHandling(instruction: Instruction, pad: Instruction | undefined): void {
    const { opcode, operands } = instruction;
    if (this.fn.personality === undefined) fail(`${opcode} needs a function with a personality`);
    if (/pad|switch/.test(opcode) && instruction !== pad) {
      fail(`${opcode} must come first in its block, after the phis`);
    }
    if ("unwindsToLabel" in instruction) return verifyFunclet(instruction);
    if (opcode === "resume") expectOperands(instruction, 1);
    else verifyLandingPad(instruction);
    const { type } = opcode === "resume" ? operands[0] : instruction;
    expectType("the exception", type, this.#exceptionType ??= type);
  }
}

/** Whether an operand is one that only a call can have: metadata, assembly or an intrinsic. */
function isCallOnly(call: CallInstruction, at: number): boolean {
  const { kind } = call.operands[at];
  if (at === call.operands.length - 1) return kind === "function" || kind === "asm";
  return kind === "metadata" || kind === "function" && at >= call.argumentCount;
}

/** Whether two operands are one value. The pool does not intern long or wrapped constants. */
function isSameValue(a: Operand, b: Operand): boolean {
  if (a === b) return true;
  const all = (first: readonly Operand[], second: readonly Operand[]): boolean =>
    first.length === second.length && first.every((part, at) => isSameValue(part, second[at]));
  if (a.kind !== b.kind || a.type !== b.type || a.kind === "instruction") return false;
  if ("elements" in a && "elements" in b) return all(a.elements, b.elements);
  if ("operands" in a && "operands" in b) return all(a.operands, b.operands);
  if ("element" in a && "element" in b) return isSameValue(a.element, b.element);
  if ("bytes" in a && "bytes" in b) return a.bytes.every((byte, at) => byte === b.bytes[at]);
  if ("block" in a && "block" in b) return a.function === b.function && a.block === b.block;
  if ("bits" in a && "bits" in b) return a.bits === b.bits;
  if ("value" in a && "value" in b) return a.value === b.value;
  if ("instruction" in a && "instruction" in b) {
    return a.instruction.opcode === b.instruction.opcode &&
      all(a.instruction.operands, b.instruction.operands);
  }
  return a.kind !== "argument" && !("linkage" in a);
}

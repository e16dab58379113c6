/** The records of instructions. @module */
import {
  AccessInstruction,
  AggregateInstruction,
  AllocaInstruction,
  ATOMIC_OPERATIONS,
  type Atomicity,
  BranchInstruction,
  type Bundle,
  CallInstruction,
  FLAGS,
  FuncletInstruction,
  type Instruction,
  type Operand,
  type Ordering,
  ORDERINGS,
  PhiInstruction,
  PlainInstruction,
} from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import { I1, isFirstClass, structType, TOKEN, type Type, VOID } from "../../ir/types.ts";
import type { BodyValues } from "./body_values.ts";
import { CallBit, Code } from "./function_codes.ts";
import {
  binary,
  cast,
  compare,
  elementPointer,
  fastMathFlags,
  laneType,
  shuffle,
  unary,
} from "./operators.ts";
import type { BitcodeRecord } from "./record.ts";
import { decodeAlignment } from "./symbols.ts";
import { checkedPointerType } from "./type_table.ts";

/** An operand bundle, whose record comes before that of its call. */
export interface PendingBundle {
  readonly tag: string;
  readonly operands: readonly Operand[];
}

const CALLING_CONVENTION_MASK = 1023;

/** A type that a record names as that of its result. */
function resultType(body: BodyValues): Type {
  const type = body.type();
  return isFirstClass(type) ? type : body.record.corrupt(`a ${type.kind} as a value`);
}

/** The remaining operands. A copy has no spare capacity, which `push` leaves. */
function remaining(body: BodyValues): Operand[] {
  const operands = [];
  while (body.record.left > 0) operands.push(body.typed());
  return operands.slice();
}

function blocks(body: BodyValues, count: number): Block[] {
  const targets = [];
  while (targets.length < count) targets.push(body.block());
  return targets;
}

function ordering(record: BitcodeRecord): Ordering {
  const code = record.next();
  return ORDERINGS[code - 1] ?? record.unknown("atomic ordering", code);
}

function atomicity({ record, tables }: BodyValues): Atomicity {
  return {
    ordering: ordering(record),
    scope: tables.syncScopes[record.next()] ?? record.corrupt("a sync scope that is not there"),
  };
}

function alignment(record: BitcodeRecord, encoded = record.next()): number {
  return decodeAlignment(record, encoded) || record.corrupt("an access without an alignment");
}

function flag(record: BitcodeRecord, bit: number): number {
  return record.next() === 0 ? 0 : bit;
}

function readAccess(body: BodyValues, opcode: "load" | "store", atomic: boolean): Instruction {
  const { record } = body;
  const pointer = body.typed();
  const operands = opcode === "load" ? [pointer] : [body.typed(), pointer];
  const type = opcode === "load" ? resultType(body) : VOID;
  const align = alignment(record);
  const flags = flag(record, FLAGS.volatile);
  const order = atomic ? atomicity(body) : undefined;
  return new AccessInstruction(opcode, type, operands, flags, align, order);
}

function readCompareExchange(body: BodyValues): Instruction {
  const { record } = body;
  const pointer = body.typed();
  const expected = body.typed();
  const operands = [pointer, expected, body.value(expected.type)];
  const volatile = flag(record, FLAGS.volatile);
  const atomic = { ...atomicity(body), failureOrdering: ordering(record) };
  const flags = volatile | flag(record, FLAGS.weak);
  const type = structType([expected.type, I1]);
  return new AccessInstruction("cmpxchg", type, operands, flags, alignment(record), atomic);
}

function readModifyWrite(body: BodyValues): Instruction {
  const { record } = body;
  const operands = [body.typed(), body.typed()];
  const operation = record.choice(ATOMIC_OPERATIONS, "atomicrmw operation");
  const flags = flag(record, FLAGS.volatile);
  const atomic = { ...atomicity(body), operation };
  const { type } = operands[1];
  return new AccessInstruction("atomicrmw", type, operands, flags, alignment(record), atomic);
}

function readAlloca(body: BodyValues): Instruction {
  const { record, tables } = body;
  const allocated = resultType(body);
  const countType = body.type();
  const count = body.absolute(record.next(), countType);
  // The alignment is split around three flags: inalloca, explicit type and swifterror.
  const bits = record.next();
  const align = alignment(record, bits & 31 | (bits >> 8 & 7) << 5);
  const flags = (bits & 32 ? FLAGS.inalloca : 0) | (bits & 128 ? FLAGS.swifterror : 0);
  const space = record.left > 0 ? record.next() : tables.module.layout.allocaAddressSpace;
  return new AllocaInstruction(checkedPointerType(record, space), [count], flags, allocated, align);
}

function readAggregate(body: BodyValues, opcode: "extractvalue" | "insertvalue"): Instruction {
  const record: BitcodeRecord = body.record;
  const operands = opcode === "extractvalue" ? [body.typed()] : [body.typed(), body.typed()];
  const indices = new Array<number>(Math.max(record.left, 1));
  let type: Type | undefined = operands[0].type;
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at] = record.next();
    if (type.kind === "struct") type = type.fields[index];
    else type = type.kind === "array" && index < type.length ? type.element : undefined;
    if (type === undefined) record.corrupt(`an index of ${opcode} is out of range`);
  }
  const result = opcode === "extractvalue" ? type : operands[0].type;
  return new AggregateInstruction(opcode, result, operands, indices);
}

function readPhi(body: BodyValues): Instruction {
  const type = resultType(body);
  const count = body.record.left >> 1;
  const operands = new Array<Operand>(count);
  const sources = new Array<Block>(count);
  for (let at = 0; at < count; at++) {
    operands[at] = body.incoming(type);
    sources[at] = body.block();
  }
  return new PhiInstruction(type, operands, fastMathFlags(body.record.optional()), sources);
}

function readSwitch(body: BodyValues): Instruction {
  const type = body.type();
  const operands = [body.value(type)];
  const targets = [body.block()];
  while (body.record.left > 0) {
    operands.push(body.absolute(body.record.next(), type));
    targets.push(body.block());
  }
  return new BranchInstruction("switch", operands, targets);
}

function readCall(
  body: BodyValues,
  opcode: "call" | "invoke" | "callbr",
  pending: PendingBundle[],
): Instruction {
  const { record, tables } = body;
  const attributes = tables.attributes.list(record);
  const bits = record.next();
  const convention = (opcode === "invoke" ? bits : bits >> 1) & CALLING_CONVENTION_MASK;
  let flags = 0;
  let targets: Block[] | undefined;
  if (opcode === "call") {
    if (bits & CallBit.NoTail) flags = FLAGS.notail;
    else if (bits & CallBit.MustTail) flags = FLAGS.musttail;
    else if (bits & CallBit.Tail) flags = FLAGS.tail;
    if (bits & CallBit.FastMath) flags |= fastMathFlags(record.next());
  } else if (opcode === "invoke") targets = [body.block(), body.block()];
  else targets = [body.block(), ...blocks(body, record.next())];

  const type = tables.functionType(record);
  const callee = body.typed();
  const { parameters } = type;
  const operands = new Array<Operand>(parameters.length + 1);
  let count = 0;
  for (; count < parameters.length; count++) operands[count] = body.value(parameters[count]);
  if (record.left > 0 && !type.variadic) record.corrupt("a call has too many arguments");
  while (record.left > 0) operands[count++] = body.typed();
  const call = new CallInstruction(opcode, operands, flags, type, convention, attributes);
  if (pending.length > 0) {
    call.bundles = pending.splice(0).map((bundle): Bundle => {
      const start = count;
      for (const operand of bundle.operands) operands[count++] = operand;
      return { tag: bundle.tag, start, end: count };
    });
  }
  operands[count] = callee;
  if (targets !== undefined) call.targets = targets;
  return call;
}

function readLandingPad(body: BodyValues): Instruction {
  const { record } = body;
  const type = resultType(body);
  const flags = flag(record, FLAGS.cleanup);
  const clauses = [];
  for (let count = record.next(); count > 0; count--) {
    // Whether it is a filter, which its type also says.
    record.next();
    clauses.push(body.typed());
  }
  return new PlainInstruction("landingpad", type, clauses, flags);
}

function readFunclet(body: BodyValues, code: Code): Instruction {
  const { record } = body;
  const operands = [body.value(TOKEN)];
  if (code === Code.CatchReturn) {
    return new FuncletInstruction("catchret", VOID, operands, [body.block()], false);
  }
  const count = code === Code.CleanupReturn ? 0 : record.next();
  if (code === Code.CatchPad || code === Code.CleanupPad) {
    const opcode = code === Code.CatchPad ? "catchpad" : "cleanuppad";
    return new FuncletInstruction(opcode, TOKEN, [...operands, ...remaining(body)], [], false);
  }
  const unwinds = record.left > count;
  const targets = blocks(body, unwinds ? count + 1 : count);
  return code === Code.CatchSwitch
    ? new FuncletInstruction("catchswitch", TOKEN, operands, targets, unwinds)
    : new FuncletInstruction("cleanupret", VOID, operands, targets, unwinds);
}

/** Decodes the current record. A call takes the bundles out of `pending`. */
export function readInstruction(body: BodyValues, pending: PendingBundle[]): Instruction {
  const { record } = body;
  const code: Code = record.code;
  switch (code) {
    case Code.Load:
    case Code.AtomicLoad:
      return readAccess(body, "load", code === Code.AtomicLoad);
    case Code.Store:
    case Code.AtomicStore:
      return readAccess(body, "store", code === Code.AtomicStore);
    case Code.Gep: {
      const bits = record.next();
      return elementPointer(record, body.type(), remaining(body), bits);
    }
    case Code.Call:
      return readCall(body, "call", pending);
    case Code.Branch: {
      if (record.length === 1) return new BranchInstruction("br", [], [body.block()]);
      const targets = [body.block(), body.block()];
      return new BranchInstruction("br", [body.value(I1)], targets);
    }
    case Code.Binary:
    case Code.Compare: {
      const left = body.typed();
      const operands = [left, body.value(left.type)];
      const build = code === Code.Binary ? binary : compare;
      return build(record, record.next(), operands, record.optional());
    }
    case Code.Cast: {
      const operand = body.typed();
      const type = resultType(body);
      return cast(record, record.next(), operand, type, record.optional());
    }
    case Code.Phi:
      return readPhi(body);
    case Code.Alloca:
      return readAlloca(body);
    case Code.Select: {
      const first = body.typed();
      const second = body.value(first.type);
      const operands = [body.typed(), first, second];
      return new PlainInstruction("select", first.type, operands, fastMathFlags(record.optional()));
    }
    case Code.Return:
      return new PlainInstruction("ret", VOID, record.length === 0 ? [] : [body.typed()]);
    case Code.ExtractValue:
      return readAggregate(body, "extractvalue");
    case Code.InsertValue:
      return readAggregate(body, "insertvalue");
    case Code.Unreachable:
      return new PlainInstruction("unreachable", VOID, []);
    case Code.Switch:
      return readSwitch(body);
    case Code.Invoke:
      return readCall(body, "invoke", pending);
    case Code.CallBranch:
      return readCall(body, "callbr", pending);
    case Code.IndirectBranch: {
      const address = body.value(body.type());
      return new BranchInstruction("indirectbr", [address], blocks(body, record.left));
    }
    case Code.Unary: {
      const operand = body.typed();
      return unary(record, record.next(), operand, record.optional());
    }
    case Code.Freeze: {
      const operand = body.typed();
      return new PlainInstruction("freeze", operand.type, [operand]);
    }
    case Code.ExtractElement: {
      const operands = [body.typed(), body.typed()];
      return new PlainInstruction("extractelement", laneType(record, operands[0]), operands);
    }
    case Code.InsertElement: {
      const vector = body.typed();
      const operands = [vector, body.value(laneType(record, vector)), body.typed()];
      return new PlainInstruction("insertelement", vector.type, operands);
    }
    case Code.Shuffle: {
      const first = body.typed();
      return shuffle(record, [first, body.value(first.type), body.typed()]);
    }
    case Code.BitInsert: {
      const operands = [body.typed(), body.typed(), body.typed()];
      return new PlainInstruction("bitinsert", operands[0].type, operands);
    }
    case Code.BitExtract:
      return new PlainInstruction("bitextract", resultType(body), [body.typed(), body.typed()]);
    case Code.VaArg: {
      const list = body.value(body.type());
      return new PlainInstruction("va_arg", resultType(body), [list]);
    }
    case Code.CompareExchange:
      return readCompareExchange(body);
    case Code.ReadModifyWrite:
      return readModifyWrite(body);
    case Code.Fence:
      return new AccessInstruction("fence", VOID, [], 0, 0, atomicity(body));
    case Code.Resume:
      return new PlainInstruction("resume", VOID, [body.typed()]);
    case Code.LandingPad:
      return readLandingPad(body);
    case Code.CatchSwitch:
    case Code.CatchPad:
    case Code.CleanupPad:
    case Code.CatchReturn:
    case Code.CleanupReturn:
      return readFunclet(body, code);
    default:
      return record.unknown("instruction record", code);
  }
}

/** Decodes a function block. @module */
import { type Instruction, isTerminator, type Operand } from "../../ir/instructions.ts";
import type { Attachment, DebugRecord } from "../../ir/metadata.ts";
import { type Argument, type Block, type Body, numberBody } from "../../ir/module.ts";
import { type FunctionType, VOID } from "../../ir/types.ts";
import { BLOCK, type BlockExtent, type Cursor } from "./bitstream.ts";
import { BodyValues } from "./body_values.ts";
import { Code, METADATA_MARKER } from "./function_codes.ts";
import type { ModuleTables } from "./module_tables.ts";
import { type PendingBundle, readInstruction } from "./read_instruction.ts";
import type { BitcodeRecord } from "./record.ts";
import type { SkimmedBody } from "./skim_body.ts";

const VALUE_NAME = 1;
const BLOCK_NAME = 2;

function readNames(cursor: Cursor, body: BodyValues): void {
  const record: BitcodeRecord = cursor.record;
  while (cursor.next()) {
    const id = record.next();
    if (record.code === BLOCK_NAME && id < body.blocks.length) {
      body.blocks[id].name = record.text();
      continue;
    }
    const value = record.code === VALUE_NAME ? body.locals[id - body.base] : undefined;
    if (value?.kind !== "instruction" && value?.kind !== "argument") {
      record.corrupt("a name for something that is not there");
    }
    value.name = record.text();
  }
}

function readAttachments(cursor: Cursor, body: BodyValues, all: readonly Instruction[]): void {
  const { record } = cursor;
  while (cursor.next()) {
    // Those of the function itself were read at load time.
    if (record.length % 2 === 0) continue;
    const owner = all[record.next()] ?? record.corrupt("metadata for no instruction");
    const attachments = body.metadata.attachments(record);
    owner.metadata = owner.metadata?.concat(attachments) ?? attachments;
  }
}

function readBundle(body: BodyValues): PendingBundle {
  const { record, tables } = body;
  const tag = tables.bundleTags[record.next()] ?? record.corrupt("a bundle tag that is not there");
  const operands: Operand[] = [];
  while (record.left > 0) {
    const isMetadata = record.get(record.at) === METADATA_MARKER;
    if (isMetadata) record.next();
    operands.push(isMetadata ? body.metadataOperand() : body.typed());
  }
  return { tag, operands };
}

/** The record has the location first and the value late; the text has them the other way round. */
function readDebugRecord(body: BodyValues, code: Code): DebugRecord {
  const { record, metadata } = body;
  const location = metadata.node(record.next());
  const variable = metadata.node(record.next());
  if (code === Code.DebugLabel) return { name: "dbg_label", operands: [variable, location] };
  const expression = metadata.node(record.next());
  const value = code === Code.DebugPlainValue
    ? { kind: "value" as const, value: body.earlier() }
    : body.localMetadata(record.next());
  if (code !== Code.DebugAssign) {
    const name = code === Code.DebugDeclare
      ? "dbg_declare"
      : code === Code.DebugDeclareValue
      ? "dbg_declare_value"
      : "dbg_value";
    return { name, operands: [value, variable, expression, location] };
  }
  const assignment = metadata.node(record.next());
  const addressExpression = metadata.node(record.next());
  const address = body.localMetadata(record.next());
  return {
    name: "dbg_assign",
    operands: [value, variable, expression, assignment, address, addressExpression, location],
  };
}

/** Decodes the body of a function of this type. */
export function readBody(
  cursor: Cursor,
  tables: ModuleTables,
  type: FunctionType,
  { block, blockCount, constants, metadata }: SkimmedBody,
): Body {
  const record: BitcodeRecord = cursor.record;
  const parameters = type.parameters.map((type, slot): Argument => {
    return { kind: "argument", type, name: "", slot };
  });
  const blocks: Block[] = [];
  while (blocks.length < blockCount) blocks.push({ name: "", index: 0, instructions: [] });
  const locals: Operand[] = [...parameters, ...constants];
  const body = new BodyValues(record, tables, metadata, blocks, locals);
  const locations = metadata.locations();
  const all: Instruction[] = [];
  const bundles: PendingBundle[] = [];
  let finishedBlocks = 0;
  let blockStart = 0;
  let location: Attachment | undefined;

  const last = (): Instruction =>
    all[all.length - 1] ?? record.corrupt("debug information before any instruction");
  const onBlock = (inner: BlockExtent): void => {
    if (inner.id === BLOCK.names) readNames(cursor.enter(inner), body);
    else if (inner.id === BLOCK.attachments) readAttachments(cursor.enter(inner), body, all);
  };
  for (cursor.enter(block); cursor.next(onBlock);) {
    const code: Code = record.code;
    switch (code) {
      case Code.DeclareBlocks:
      case Code.BlockAddressUsers:
        break;
      case Code.Location:
      case Code.SameLocation:
        if (code === Code.Location) location = locations.attachment(record);
        if (location !== undefined) last().metadata = [location];
        break;
      case Code.Bundle:
        bundles.push(readBundle(body));
        break;
      case Code.DebugValue:
      case Code.DebugDeclare:
      case Code.DebugAssign:
      case Code.DebugPlainValue:
      case Code.DebugLabel:
      case Code.DebugDeclareValue: {
        // It is stored after the instruction that it stands before.
        const owner = last();
        const debugRecord = readDebugRecord(body, code);
        if (owner.records === undefined) owner.records = [debugRecord];
        else owner.records.push(debugRecord);
        break;
      }
      default: {
        if (finishedBlocks === blockCount) record.corrupt("an instruction after the last block");
        const instruction = readInstruction(body, bundles);
        if (bundles.length > 0) record.corrupt("an operand bundle without a call");
        body.usedBy(instruction);
        all.push(instruction);
        if (instruction.type !== VOID) locals.push(instruction);
        if (isTerminator(instruction)) {
          blocks[finishedBlocks++].instructions = all.slice(blockStart);
          blockStart = all.length;
        }
      }
    }
  }
  if (finishedBlocks < blockCount) record.corrupt("a block without a terminator");
  body.resolveForwardUses();
  return numberBody(parameters, blocks);
}

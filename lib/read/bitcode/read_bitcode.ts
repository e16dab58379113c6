/** Bitcode to a module. Bodies and metadata nodes are decoded when they are first used. @module */
import { DataLayout } from "../../ir/data_layout.ts";
import { type Body, type IrFunction, Module } from "../../ir/module.ts";
import { BLOCK, type BlockExtent, type Cursor } from "./bitstream.ts";
import { readConstants } from "./constant_block.ts";
import { openContainer } from "./container.ts";
import { MetadataTable } from "./metadata_table.ts";
import { ModuleTables } from "./module_tables.ts";
import { readBody } from "./read_body.ts";
import type { BitcodeRecord } from "./record.ts";
import { type SkimmedBody, Skimmer } from "./skim_body.ts";
import { SymbolReader } from "./symbols.ts";
import { readTypes } from "./type_table.ts";

const enum Code {
  Version = 1,
  Triple = 2,
  Layout = 3,
  Assembly = 4,
  Section = 5,
  Variable = 7,
  Function = 8,
  Collector = 11,
  Comdat = 12,
  NamesOffset = 13,
  Alias = 14,
  SourceFilename = 16,
  Hash = 17,
  Ifunc = 18,
}

/** The version in which symbols have their names in the string table. */
const MODULE_VERSION = 2;

function readLayout(record: BitcodeRecord): DataLayout {
  try {
    return new DataLayout(record.text());
  } catch (error) {
    if (error instanceof SyntaxError) record.refuse(error.message);
    throw error;
  }
}

function readModuleRecord(record: BitcodeRecord, module: Module, symbols: SymbolReader): void {
  switch (record.code) {
    case Code.Version:
      if (record.get(0) !== MODULE_VERSION) record.unknown("module version", record.get(0));
      break;
    case Code.Triple:
      module.triple = record.text();
      break;
    case Code.Layout:
      module.layout = readLayout(record);
      break;
    case Code.Assembly:
      module.assembly = record.text();
      break;
    case Code.SourceFilename:
      module.sourceFilename = record.text();
      break;
    case Code.Section:
      symbols.sections.push(record.text());
      break;
    case Code.Collector:
      symbols.collectors.push(record.text());
      break;
    case Code.Comdat:
      return symbols.comdat();
    case Code.Variable:
      return symbols.variable();
    case Code.Function:
      return symbols.function();
    case Code.Alias:
      return symbols.alias("alias");
    case Code.Ifunc:
      return symbols.alias("ifunc");
    case Code.NamesOffset:
    case Code.Hash:
      break;
    default:
      record.unknown("module record", record.code);
  }
}

/** Reads a block that fills one of the tables. Others, such as summaries, have no meaning here. */
function readTable(cursor: Cursor, block: BlockExtent, tables: ModuleTables): void {
  const { record } = cursor;
  switch (block.id) {
    case BLOCK.info:
      return cursor.readBlockInfo(block);
    case BLOCK.types:
      tables.types = readTypes(cursor.enter(block), tables.module.structs);
      break;
    case BLOCK.attributeGroups:
      return tables.attributes.readGroups(cursor.enter(block), tables);
    case BLOCK.attributeLists:
      return tables.attributes.readLists(cursor.enter(block));
    case BLOCK.constants:
      return readConstants(cursor.enter(block), tables);
    case BLOCK.bundleTags:
      tables.bundleTags = cursor.readStrings(block);
      break;
    case BLOCK.syncScopes:
      tables.syncScopes = cursor.readStrings(block);
      break;
    case BLOCK.metadataKinds:
      for (cursor.enter(block); cursor.next();) {
        tables.metadataKinds.set(record.next(), record.text());
      }
  }
}

/** Made here, so that a body that is not yet decoded keeps no more alive than it needs. */
function decoder(
  cursor: Cursor,
  tables: ModuleTables,
  fn: IrFunction,
  body: SkimmedBody,
): () => Body {
  const type = fn.valueType;
  return () => readBody(cursor, tables, type, body);
}

/**
 * Reads bitcode of LLVM 14 and later, without upgrading or verifying it. Throws a `LoadError`, and
 * so may the first use of a function's body or of a metadata node's content.
 */
export function readBitcode(bytes: Uint8Array, name: string): Module {
  const { cursor, module: block, strings } = openContainer(bytes, name);
  const { record } = cursor;
  const module = new Module(name);
  const tables = new ModuleTables(module);
  const symbols = new SymbolReader(record, tables, strings);
  const metadata = MetadataTable.forModule(tables, cursor, block);
  const bodies: BlockExtent[] = [];
  const onBlock = (inner: BlockExtent): void => {
    if (inner.id === BLOCK.function) bodies.push(inner);
    else if (inner.id === BLOCK.metadata) metadata.read(inner);
    else readTable(cursor, inner, tables);
  };
  for (cursor.enter(block); cursor.next(onBlock);) readModuleRecord(record, module, symbols);
  if (bodies.length !== symbols.defined.length) {
    record.corrupt(`${symbols.defined.length} functions are defined, by ${bodies.length} bodies`);
  }
  symbols.finish();

  const skimmer = new Skimmer(cursor, tables, metadata);
  for (const constant of symbols.held) skimmer.mention(constant);
  const blockCounts = new Map<IrFunction, number>();
  symbols.defined.forEach((fn, index) => {
    const body = skimmer.skim(fn, bodies[index]);
    blockCounts.set(fn, body.blockCount);
    fn.define(decoder(cursor, tables, fn, body));
  });
  for (const fn of module.functions) {
    const last = fn.blockAddresses.sort((a, b) => a.block - b.block).at(-1);
    if (last !== undefined && last.block >= (blockCounts.get(fn) ?? 0)) {
      record.corrupt("the address of a block that is not there");
    }
  }
  tables.extents.clear();
  return module;
}

import type { BlockAddress } from "../../ir/constants.ts";
import type { Operand } from "../../ir/instructions.ts";
import type { Module } from "../../ir/module.ts";
import type { FunctionType, Type } from "../../ir/types.ts";
import { AttributeTable } from "./attribute_table.ts";
import type { BitcodeRecord } from "./record.ts";

/** How much a constant with operands holds, counted through them. */
export interface ConstantExtent {
  readonly height: number;
  readonly parts: number;
}

/** What the records of a module refer to by number. */
export class ModuleTables {
  types: readonly Type[] = [];
  readonly attributes: AttributeTable = new AttributeTable();
  /** The symbols and the module's constants, then the values of the body that is being read. */
  readonly values: Operand[] = [];
  readonly extents: Map<Operand, ConstantExtent> = new Map();
  /** Keyed by the function's number and the block's. */
  readonly blockAddresses: Map<string, BlockAddress> = new Map();
  readonly metadataKinds: Map<number, string> = new Map();
  bundleTags: readonly string[] = [];
  syncScopes: readonly string[] = ["singlethread", ""];

  constructor(readonly module: Module) {}

  /** The type that the next operand names. */
  type(record: BitcodeRecord): Type {
    return this.types[record.next()] ?? record.corrupt("a type that is not there");
  }

  /** The function type that the next operand names. */
  functionType(record: BitcodeRecord): FunctionType {
    const type = this.type(record);
    return type.kind === "function" ? type : record.corrupt("expected a function type");
  }
}

/** The records of global variables, functions, aliases and comdats. @module */
import { displayText } from "../../ir/byte_string.ts";
import type { Constant } from "../../ir/constants.ts";
import {
  CODE_MODELS,
  type Comdat,
  GlobalAlias,
  type GlobalValue,
  GlobalVariable,
  IrFunction,
  type Linkage,
  SANITIZER_PROPERTIES,
  SELECTIONS,
} from "../../ir/module.ts";
import { isMemberType } from "../../ir/types.ts";
import { asConstant } from "./constant_block.ts";
import type { ModuleTables } from "./module_tables.ts";
import type { BitcodeRecord } from "./record.ts";
import { checkedPointerType } from "./type_table.ts";

const LINKAGES: Readonly<Record<number, Linkage>> = {
  0: "external",
  2: "appending",
  3: "internal",
  7: "extern_weak",
  8: "common",
  9: "private",
  12: "available_externally",
  16: "weak",
  17: "weak_odr",
  18: "linkonce",
  19: "linkonce_odr",
};
const VISIBILITIES = ["", "hidden", "protected"] as const;
const DLL_STORAGES = ["", "dllimport", "dllexport"] as const;
const THREAD_MODES = ["", "generaldynamic", "localdynamic", "initialexec", "localexec"] as const;
const UNNAMED_ADDRESSES = ["", "unnamed_addr", "local_unnamed_addr"] as const;
const LARGEST_ALIGNMENT_LOG = 32;

/** An alignment in bytes from its logarithm plus one; 0 stays 0, for none. */
export function decodeAlignment(record: BitcodeRecord, encoded: number): number {
  if (encoded > LARGEST_ALIGNMENT_LOG + 1) record.corrupt("an alignment is out of range");
  // A shift keeps the common ones small integers, which a power does not.
  return encoded <= 30 ? 1 << encoded >> 1 : 2 ** (encoded - 1);
}

/** Reads the symbols of a module. */
export class SymbolReader {
  /** The names of sections and of garbage collectors, which records count from 1. */
  readonly sections: string[] = [""];
  readonly collectors: string[] = [""];
  /** The functions that have a body, in the order of the bodies. */
  readonly defined: IrFunction[] = [];
  /** The constants that the symbols hold, once `finish` has run. */
  readonly held: Constant[] = [];
  readonly #comdats: Comdat[] = [];
  readonly #pending: (() => void)[] = [];

  constructor(
    private readonly record: BitcodeRecord,
    private readonly tables: ModuleTables,
    private readonly strings: string,
  ) {}

  #string(): string {
    const start = this.record.optional();
    const end = start + this.record.optional();
    if (end > this.strings.length) this.record.corrupt("a name lies outside the string table");
    return this.strings.slice(start, end);
  }

  #linkage(): Linkage {
    const code = this.record.next();
    return LINKAGES[code] ?? this.record.unknown("linkage", code);
  }

  #entry<T>(table: readonly T[], what: string, index = this.record.optional()): T {
    return table[index] ?? this.record.corrupt(`${what} that is not there`);
  }

  #comdat(): Comdat | undefined {
    const id = this.record.optional();
    return id === 0 ? undefined : this.#entry(this.#comdats, "a comdat", id - 1);
  }

  /** Hands over a constant once it has been read; -1 stands for none. */
  #later(id: number, use: (constant: Constant) => void): void {
    if (id < 0) return;
    const { start } = this.record;
    this.#pending.push(() => {
      this.record.start = start;
      const constant = asConstant(this.record, this.tables.values[id]);
      this.held.push(constant);
      use(constant);
    });
  }

  #add(symbol: GlobalValue): void {
    const { module, values } = this.tables;
    if (module.symbols.has(symbol.name)) {
      this.record.corrupt(`two symbols are named ${JSON.stringify(displayText(symbol.name))}`);
    }
    symbol.file = module.name;
    module.add(symbol);
    values.push(symbol);
  }

  /** Reads the record of a comdat. */
  comdat(): void {
    const name = this.#string();
    const comdat = {
      name,
      selection: this.record.choice([undefined, ...SELECTIONS], "comdat selection"),
    };
    this.#comdats.push(comdat);
    this.tables.module.comdats.set(name, comdat);
  }

  /** Reads the record of a global variable. */
  variable(): void {
    const { record, tables } = this;
    const name = this.#string();
    const valueType = tables.type(record);
    const bits = record.next();
    if ((bits & 2) === 0 || !isMemberType(valueType)) {
      record.corrupt("a global variable without a valid type");
    }
    const variable = new GlobalVariable(name, checkedPointerType(record, bits >>> 2), valueType);
    variable.isConstant = (bits & 1) !== 0;
    this.#later(record.next() - 1, (constant) => {
      if (constant.type !== valueType) record.corrupt("an initializer of the wrong type");
      variable.initializer = constant;
    });
    variable.linkage = this.#linkage();
    variable.align = decodeAlignment(record, record.next());
    variable.section = this.#entry(this.sections, "a section");
    variable.visibility = record.choice(VISIBILITIES, "visibility");
    variable.threadLocal = record.choice(THREAD_MODES, "thread-local mode");
    variable.unnamedAddress = record.choice(UNNAMED_ADDRESSES, "kind of unnamed_addr");
    variable.externallyInitialized = record.optional() !== 0;
    variable.dllStorage = record.choice(DLL_STORAGES, "DLL storage class");
    variable.comdat = this.#comdat();
    variable.attributes = tables.attributes.list(record).function;
    variable.dsoLocal = record.optional() !== 0;
    variable.partition = this.#string();
    const sanitizers = record.optional();
    const model = record.choice(["", ...CODE_MODELS], "code model");
    if (sanitizers !== 0 || model !== "") {
      variable.properties = [
        ...model === "" ? [] : [`code_model "${model}"`],
        ...SANITIZER_PROPERTIES.filter((_, at) => sanitizers >> at & 1),
      ];
    }
    this.#add(variable);
  }

  /** Reads the record of a function. */
  function(): void {
    const { record, tables } = this;
    const name = this.#string();
    const fn = new IrFunction(name, checkedPointerType(record, 0), tables.functionType(record));
    fn.callingConvention = record.next();
    if (record.next() === 0) this.defined.push(fn);
    fn.linkage = this.#linkage();
    fn.attributes = tables.attributes.list(record);
    fn.align = decodeAlignment(record, record.next());
    fn.section = this.#entry(this.sections, "a section");
    fn.visibility = record.choice(VISIBILITIES, "visibility");
    fn.garbageCollector = this.#entry(this.collectors, "a garbage collector");
    fn.unnamedAddress = record.choice(UNNAMED_ADDRESSES, "kind of unnamed_addr");
    this.#later(record.optional() - 1, (constant) => fn.prologue = constant);
    fn.dllStorage = record.choice(DLL_STORAGES, "DLL storage class");
    fn.comdat = this.#comdat();
    this.#later(record.optional() - 1, (constant) => fn.prefix = constant);
    this.#later(record.optional() - 1, (constant) => fn.personality = constant);
    fn.dsoLocal = record.optional() !== 0;
    fn.type = checkedPointerType(record, record.optional());
    fn.partition = this.#string();
    this.#add(fn);
  }

  /** Reads the record of an alias or an ifunc. */
  alias(kind: "alias" | "ifunc"): void {
    const { record, tables } = this;
    const name = this.#string();
    const valueType = tables.type(record);
    const type = checkedPointerType(record, record.next());
    const alias = new GlobalAlias(kind, name, type, valueType, tables.module.constants.zero(type));
    this.#later(record.next(), (constant) => alias.target = constant);
    alias.linkage = this.#linkage();
    alias.visibility = record.choice(VISIBILITIES, "visibility");
    if (kind === "alias") {
      alias.dllStorage = record.choice(DLL_STORAGES, "DLL storage class");
      alias.threadLocal = record.choice(THREAD_MODES, "thread-local mode");
      alias.unnamedAddress = record.choice(UNNAMED_ADDRESSES, "kind of unnamed_addr");
    }
    alias.dsoLocal = record.optional() !== 0;
    alias.partition = this.#string();
    this.#add(alias);
  }

  /** Gives the symbols their constants, which come after them in the file. */
  finish(): void {
    for (const resolve of this.#pending) resolve();
  }
}

import type { BlockAddress } from "../../ir/constants.ts";
import type { CallInstruction } from "../../ir/instructions.ts";
import {
  type Block,
  type Comdat,
  GlobalAlias,
  type GlobalValue,
  GlobalVariable,
  IrFunction,
} from "../../ir/module.ts";
import { functionType, type PointerType, PTR, type Type, VOID } from "../../ir/types.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { quoteType } from "./types.ts";
import type { Word } from "./word_table.ts";

/** A name or a number after a sigil. */
export type Identifier = Word | number;

/** The global symbols and comdats of a module, which may be used before they are defined. */
export class GlobalScope {
  /** The kinds of the symbols that are no functions, known ahead so that a use can make one. */
  readonly kinds: Map<Identifier, GlobalValue["kind"]> = new Map();
  /** The functions whose address was taken since the list was last cleared, once for each use. */
  readonly mentions: IrFunction[] = [];
  readonly #parser: Parser;
  readonly #numbered = new Map<number, GlobalValue>();
  #nextNumber = 0;
  /** Where each symbol or comdat that has no definition yet was first used. */
  readonly #undefined = new Map<GlobalValue | Comdat, number>();
  readonly #earlyIntrinsicCalls: CallInstruction[] = [];
  readonly #blockAddresses = new Map<IrFunction, Map<Identifier, [BlockAddress, number]>>();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Takes `@name` or `@12`. */
  identifier(): Identifier {
    const p = this.#parser;
    if (p.token !== Token.GLOBAL && p.token !== Token.GLOBAL_ID) p.expected("a global name");
    const id = p.token === Token.GLOBAL ? p.word : p.number;
    p.next();
    return id;
  }

  #find(id: Identifier): GlobalValue | undefined {
    return typeof id === "number" ? this.#numbered.get(id) : id.global;
  }

  #create(id: Identifier, kind: GlobalValue["kind"], type: PointerType): GlobalValue {
    const name = typeof id === "number" ? "" : id.text;
    const symbol = kind === "function"
      ? new IrFunction(name, type, functionType(VOID, []))
      : kind === "variable"
      ? new GlobalVariable(name, type, VOID)
      : new GlobalAlias(kind, name, type, VOID, this.#parser.module.constants.zero(type));
    symbol.file = this.#parser.module.name;
    if (typeof id === "number") this.#numbered.set(id, symbol);
    else id.global = symbol;
    return symbol;
  }

  /** Takes a use of a symbol, which must have `type` if that is given. */
  reference(type: Type | undefined): GlobalValue {
    const p: Parser = this.#parser;
    const start = p.start;
    const id = this.identifier();
    let symbol = this.#find(id);
    if (symbol === undefined) {
      const pointer = type?.kind === "pointer" ? type : PTR;
      symbol = this.#create(id, this.kinds.get(id) ?? "function", pointer);
      this.#undefined.set(symbol, start);
    }
    if (type !== undefined && symbol.type !== type) this.#mismatch(start, symbol.type, type);
    return symbol;
  }

  #mismatch(use: number, actual: Type, expected: Type): never {
    const types = `has type ${quoteType(actual)}, not ${quoteType(expected)}`;
    this.#parser.failAbout(use, (name) => `${name} ${types}`);
  }

  /** Defines the symbol whose name is at `offset`; one with no identifier takes the next number. */
  define<Kind extends GlobalValue["kind"]>(
    id: Identifier | undefined,
    offset: number,
    kind: Kind,
    type: PointerType,
  ): GlobalValue & { kind: Kind } {
    const p = this.#parser;
    if (id === undefined || typeof id !== "number" && id.text === "") id = this.#nextNumber;
    let symbol = this.#find(id);
    if (symbol === undefined) symbol = this.#create(id, kind, type);
    else {
      const use = this.#undefined.get(symbol);
      if (use === undefined) return p.failAbout(offset, (name) => `redefinition of ${name}`);
      if (symbol.kind !== kind) p.fail("a symbol that is used before it is defined needs a name");
      if (symbol.type !== type) this.#mismatch(use, type, symbol.type);
      this.#undefined.delete(symbol);
    }
    if (typeof id === "number") {
      if (id < this.#nextNumber) p.fail(`expected the number @${this.#nextNumber} or more`, offset);
      this.#nextNumber = id + 1;
    }
    p.module.add(symbol);
    // It was made with this kind, or checked above.
    return symbol as GlobalValue & { kind: Kind };
  }

  /** The comdat of this name, used at `offset`. */
  comdat(name: string, offset: number): Comdat {
    const { comdats } = this.#parser.module;
    let comdat = comdats.get(name);
    if (comdat === undefined) {
      comdats.set(name, comdat = { name, selection: "any" });
      this.#undefined.set(comdat, offset);
    }
    return comdat;
  }

  /** Defines the comdat whose name is at `offset`. */
  defineComdat(name: string, offset: number): Comdat {
    const comdat = this.comdat(name, offset);
    if (this.#undefined.delete(comdat)) return comdat;
    this.#parser.failAbout(offset, (name) => `redefinition of comdat ${name}`);
  }

  /** Notes a direct call, since an intrinsic needs no declaration. */
  noteCall(call: CallInstruction, callee: IrFunction): void {
    if (callee.line === 0 && callee.name.startsWith("llvm.")) this.#earlyIntrinsicCalls.push(call);
  }

  /** The address of a block, whose label is at `offset`. */
  blockAddress(fn: IrFunction, label: Identifier, offset: number): BlockAddress {
    let known = this.#blockAddresses.get(fn);
    if (known === undefined) this.#blockAddresses.set(fn, known = new Map());
    let address = known.get(label)?.[0];
    if (address === undefined) {
      address = { kind: "blockaddress", type: fn.type, function: fn, block: -1 };
      known.set(label, [address, offset]);
      fn.blockAddresses.push(address);
    }
    return address;
  }

  /** Resolves the addresses of numbered blocks, whose numbers end with their function. */
  resolveNumberedBlocks(fn: IrFunction, blocks: ReadonlyMap<number, Block>): void {
    for (const [label, [address]] of this.#blockAddresses.get(fn) ?? []) {
      if (typeof label === "number") address.block = blocks.get(label)?.index ?? -1;
    }
  }

  #resolveNamedBlocks(): void {
    for (const [fn, addresses] of this.#blockAddresses) {
      const blocks = new Map(fn.body?.blocks.map((block) => [block.name, block.index]));
      for (const [label, [address, offset]] of addresses) {
        if (typeof label !== "number") address.block = blocks.get(label.text) ?? -1;
        if (address.block >= 0) continue;
        this.#parser.failAbout(offset, (name) => `the function has no block ${name}`);
      }
      fn.blockAddresses.sort((a, b) => a.block - b.block);
    }
  }

  /** Gives an undeclared intrinsic a declaration for each type that it is called with. */
  #declareIntrinsics(): void {
    const declared = new Map<IrFunction, Map<Type, IrFunction>>();
    for (const call of this.#earlyIntrinsicCalls) {
      const { callee } = call;
      if (callee.kind !== "function" || !this.#undefined.has(callee)) continue;
      let byType = declared.get(callee);
      if (byType === undefined) declared.set(callee, byType = new Map());
      let fn = byType.get(call.functionType);
      if (fn === undefined) {
        fn = new IrFunction(callee.name, callee.type, call.functionType);
        fn.file = callee.file;
        fn.line = call.line;
        byType.set(call.functionType, fn);
        this.#parser.module.add(fn);
      }
      call.operands[call.operands.length - 1] = fn;
    }
    for (const callee of declared.keys()) if (!callee.addressTaken) this.#undefined.delete(callee);
  }

  /** Sets `addressTaken` from the mentions so far. */
  flushMentions(): void {
    for (const fn of this.mentions) fn.addressTaken = true;
    this.mentions.length = 0;
  }

  /** Checks that all that was used is defined. */
  finish(): void {
    this.flushMentions();
    this.#declareIntrinsics();
    for (const [missing, use] of this.#undefined) {
      const what = "kind" in missing ? "value" : "comdat";
      this.#parser.failAbout(use, (name) => `use of undefined ${what} ${name}`);
    }
    this.#resolveNamedBlocks();
  }
}

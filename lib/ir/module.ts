import {
  type AttributeList,
  type AttributeSet,
  EMPTY_ATTRIBUTE_LIST,
  NO_ATTRIBUTES,
} from "./attributes.ts";
import { ConstantPool } from "./constant_pool.ts";
import type { BlockAddress, Constant } from "./constants.ts";
import { DataLayout } from "./data_layout.ts";
import type { Instruction } from "./instructions.ts";
import type { Attachment, MetadataNode } from "./metadata.ts";
import type { FunctionType, PointerType, StructType, Type } from "./types.ts";

// deno-fmt-ignore
export const LINKAGES = [
  "external", "private", "internal", "available_externally", "linkonce", "linkonce_odr", "weak",
  "weak_odr", "common", "appending", "extern_weak",
] as const;

/** How a global symbol is resolved. */
export type Linkage = typeof LINKAGES[number];

/** How comdats of one name are chosen among. In bitcode order, from 1. */
export const SELECTIONS = ["any", "exactmatch", "largest", "nodeduplicate", "samesize"] as const;

/** The code models of a variable. In bitcode order, from 1. */
export const CODE_MODELS: readonly string[] = ["tiny", "small", "kernel", "medium", "large"];

/** What a variable may tell the sanitizers. In the order of their bits in bitcode. */
// deno-fmt-ignore
export const SANITIZER_PROPERTIES: readonly string[] = [
  "no_sanitize_address", "no_sanitize_hwaddress", "sanitize_memtag", "sanitize_address_dyninit",
];

/** `$name = comdat selection`. */
export interface Comdat {
  name: string;
  selection: "any" | "exactmatch" | "largest" | "nodeduplicate" | "samesize";
}

/** @internal What all global symbols have. */
export abstract class GlobalBase {
  linkage: Linkage = "external";
  dsoLocal = false;
  visibility: "" | "hidden" | "protected" = "";
  dllStorage: "" | "dllimport" | "dllexport" = "";
  threadLocal: "" | "generaldynamic" | "localdynamic" | "initialexec" | "localexec" = "";
  unnamedAddress: "" | "unnamed_addr" | "local_unnamed_addr" = "";
  section = "";
  partition = "";
  comdat: Comdat | undefined = undefined;
  /** In bytes; 0 if none is given. */
  align = 0;
  metadata: Attachment[] | undefined = undefined;
  /** The input that it was read from, which linking keeps. */
  file = "";
  /** Its line in the text, from 1; 0 if it came from bitcode. */
  line = 0;

  /**
   * `name` is without `@`, and empty if the symbol is only numbered. Like all text of a module it
   * is a string of bytes, one to a code unit; `displayText` decodes it.
   */
  constructor(public name: string, public type: PointerType) {}
}

/** A global variable. */
export class GlobalVariable extends GlobalBase {
  readonly kind = "variable" as const;
  isConstant = false;
  externallyInitialized = false;
  /** Undefined for a declaration. */
  initializer: Constant | undefined = undefined;
  attributes: AttributeSet = NO_ATTRIBUTES;
  /** Trailing properties without meaning at run time, as printed: `no_sanitize_address`, ... */
  properties: readonly string[] = [];

  constructor(name: string, type: PointerType, public valueType: Type) {
    super(name, type);
  }
}

/** An alias, or an ifunc, whose target is its resolver. */
export class GlobalAlias extends GlobalBase {
  constructor(
    readonly kind: "alias" | "ifunc",
    name: string,
    type: PointerType,
    public valueType: Type,
    public target: Constant,
  ) {
    super(name, type);
  }
}

/** A parameter of a function. */
export interface Argument {
  /** Which kind it is. */
  readonly kind: "argument";
  /** Its type. */
  type: Type;
  /** Without `%`; empty if it is only numbered. */
  name: string;
  /** Its position among the parameters. */
  readonly slot: number;
}

/** A basic block. */
export interface Block {
  /** Without `%`; empty if it is only numbered. */
  name: string;
  /** Its position in its function; set by `numberBody`. */
  index: number;
  /** The last is a terminator. */
  instructions: Instruction[];
}

/** The code of a defined function. */
export interface Body {
  /** The parameters. */
  readonly arguments: readonly Argument[];
  /** The entry block is first. */
  readonly blocks: readonly Block[];
  /** The number of arguments and instructions. */
  readonly slotCount: number;
}

/** Numbers the blocks and instructions of a finished body. */
export function numberBody(parameters: readonly Argument[], blocks: readonly Block[]): Body {
  let slotCount = parameters.length;
  for (let index = 0; index < blocks.length; index++) {
    blocks[index].index = index;
    for (const instruction of blocks[index].instructions) instruction.slot = slotCount++;
  }
  return { arguments: parameters, blocks, slotCount };
}

/** A function, declared or defined. */
export class IrFunction extends GlobalBase {
  /** Which kind it is. */
  readonly kind = "function" as const;
  /** LLVM's number for it: 0 is `ccc`, 8 is `fastcc`. */
  callingConvention = 0;
  /** @internal */
  attributes: AttributeList = EMPTY_ATTRIBUTE_LIST;
  /** @internal */
  garbageCollector = "";
  /** @internal */
  personality: Constant | undefined = undefined;
  /** @internal */
  prefix: Constant | undefined = undefined;
  /** @internal */
  prologue: Constant | undefined = undefined;
  /**
   * Whether anything but a direct call mentions it. Readers set this, as it decides which functions
   * get an address before the globals do.
   */
  addressTaken = false;
  /** @internal The `blockaddress` constants that point into it. */
  blockAddresses: BlockAddress[] = [];
  #body: Body | (() => Body) | undefined = undefined;

  /** @internal */
  constructor(name: string, type: PointerType, public valueType: FunctionType) {
    super(name, type);
  }

  /** Whether it has no body. Asking does not decode the body. */
  get isDeclaration(): boolean {
    return this.#body === undefined;
  }

  /** Its code, decoded on first use; that throws a `LoadError` if the input is broken there. */
  get body(): Body | undefined {
    if (typeof this.#body === "function") this.#body = this.#body();
    return this.#body;
  }

  /** Gives it a body, or a decoder of one. */
  define(body: Body | (() => Body) | undefined): void {
    this.#body = body;
  }

  /** Passes the body through `change`: now if it is decoded, else when it is. */
  mapBody(change: (body: Body) => Body): void {
    const body = this.#body;
    if (typeof body === "function") this.#body = (): Body => change(body());
    else if (body !== undefined) this.#body = change(body);
  }
}

/** A global symbol. */
export type GlobalValue = GlobalVariable | GlobalAlias | IrFunction;

/** Whether the symbol is only declared. */
export function isDeclaration(symbol: GlobalValue): boolean {
  if (symbol.kind === "function") return symbol.isDeclaration;
  return symbol.kind === "variable" && symbol.initializer === undefined;
}

/** An IR module. */
export class Module {
  /** Its `source_filename`. */
  sourceFilename = "";
  /** Its `target triple`. */
  triple = "";
  /** @internal */
  layout: DataLayout = new DataLayout("");
  /** @internal */
  assembly = "";
  /** @internal */
  readonly constants: ConstantPool = new ConstantPool();
  /** The identified struct types. */
  structs: StructType[] = [];
  /** @internal */
  comdats: Map<string, Comdat> = new Map();
  /** @internal */
  variables: GlobalVariable[] = [];
  /** @internal Aliases and ifuncs. */
  aliases: GlobalAlias[] = [];
  /** The functions, declared or defined, in order. */
  functions: IrFunction[] = [];
  /** @internal The symbols that have a name. */
  readonly symbols: Map<string, GlobalValue> = new Map();
  /** @internal */
  namedMetadata: Map<string, MetadataNode[]> = new Map();

  /** `name` says where it came from, for messages. */
  constructor(readonly name: string) {}

  /** @internal Appends a symbol. */
  add(symbol: GlobalValue): void {
    if (symbol.kind === "function") this.functions.push(symbol);
    else if (symbol.kind === "variable") this.variables.push(symbol);
    else this.aliases.push(symbol);
    if (symbol.name !== "") this.symbols.set(symbol.name, symbol);
  }

  /** The function of this name, if there is one. */
  getFunction(name: string): IrFunction | undefined {
    const symbol = this.symbols.get(name);
    return symbol?.kind === "function" ? symbol : undefined;
  }
}

import type { ConstantPool } from "../constant_pool.ts";
import type { Constant } from "../constants.ts";
import { LIMITS } from "../limits.ts";
import { LoadError } from "../load_error.ts";
import type { MetadataNode } from "../metadata.ts";
import {
  type Comdat,
  GlobalAlias,
  type GlobalValue,
  GlobalVariable,
  IrFunction,
  isDeclaration,
  Module,
  numberBody,
} from "../module.ts";
import { printName } from "../print/print_name.ts";
import { type ArrayType, arrayType, I8, type StructType, type Type } from "../types.ts";
import { commonLayout } from "./common_layout.ts";
import { Copier } from "./copier.ts";
import { NameSupply } from "./name_supply.ts";
import {
  chooseSymbol,
  conflict,
  discardedComdats,
  isDiscarded,
  isLocal,
  symbolsOf,
} from "./resolve_symbols.ts";
import { TypeMerger } from "./type_merger.ts";

/** The symbols that become one, in the order of their modules. */
interface Group {
  readonly members: GlobalValue[];
  chosen: GlobalValue;
}

function groupSymbols(modules: readonly Module[]): Group[] {
  const groups = new Map<string | GlobalValue, Group>();
  for (const symbol of modules.flatMap(symbolsOf)) {
    const key = isLocal(symbol) ? symbol : symbol.name;
    const group = groups.get(key) ?? { members: [], chosen: symbol };
    group.members.push(symbol);
    groups.set(key, group);
  }
  return [...groups.values()];
}

function elementOrSelf({ linkage, valueType }: GlobalValue): Type {
  return linkage === "appending" && valueType.kind === "array" ? valueType.element : valueType;
}

function attributeTypes(symbol: GlobalValue, keyword: string): (Type | undefined)[] {
  return symbol.kind === "function" ? symbol.attributes.parameters.map((s) => s.type(keyword)) : [];
}

function mergeTypes(modules: readonly Module[], groups: readonly Group[]): TypeMerger {
  const owners = new Map<StructType, Module>();
  for (const module of modules) for (const struct of module.structs) owners.set(struct, module);
  const types = new TypeMerger(owners);
  for (const { members: [first, ...others] } of groups) {
    for (const other of others) {
      types.unify(elementOrSelf(first), elementOrSelf(other));
      for (const keyword of ["byval", "sret", "byref", "inalloca"]) {
        const theirs = attributeTypes(other, keyword);
        attributeTypes(first, keyword).forEach((type, at) => {
          if (type && theirs[at]) types.unify(type, theirs[at]);
        });
      }
    }
  }
  const byName = new Map<string | undefined, StructType>();
  for (const struct of owners.keys()) {
    const first = byName.get(struct.name);
    if (first === undefined) byName.set(struct.name, struct);
    else if (struct.name !== "") types.unify(first, struct);
  }
  for (const struct of owners.keys()) types.link(struct);
  return types;
}

/** A flag counts once, by its key, and so does a line of `!llvm.ident`. */
function namedMetadataKey(name: string, node: MetadataNode): unknown {
  const position = name === "llvm.module.flags" ? 1 : name === "llvm.ident" ? 0 : undefined;
  const key = position === undefined ? undefined : node.content.operands[position];
  return key?.kind === "string" ? key.text : node;
}

class Linker {
  readonly #modules: readonly Module[];
  readonly #linked: Module;
  readonly #groups: readonly Group[];
  readonly #discarded: ReadonlySet<Comdat>;
  readonly #chosen: ReadonlySet<GlobalValue>;
  readonly #types: TypeMerger;
  readonly #copier: Copier;

  constructor(modules: readonly Module[]) {
    this.#modules = modules;
    const linked = this.#linked = new Module(modules[0].name);
    linked.layout = commonLayout(modules);
    linked.sourceFilename = modules[0].sourceFilename;
    linked.triple = modules.find(({ triple }) => triple !== "")?.triple ?? "";
    linked.assembly = modules.map(({ assembly }) => assembly).join("");
    this.#discarded = discardedComdats(modules, linked.layout);
    this.#groups = groupSymbols(modules);
    for (const group of this.#groups) {
      group.chosen = chooseSymbol(group.members, this.#discarded, linked.layout);
    }
    this.#chosen = new Set(this.#groups.map(({ chosen }) => chosen));
    this.#types = mergeTypes(modules, this.#groups);
    linked.structs = this.#types.structs;
    this.#copier = new Copier(linked.constants, (type) => this.#types.link(type));
  }

  link(): Module {
    const groups = this.#groups;
    for (const comdat of this.#modules.flatMap((module) => [...module.comdats.values()])) {
      if (!this.#discarded.has(comdat)) this.#linked.comdats.set(comdat.name, { ...comdat });
    }
    const names = new NameSupply(groups.map(({ chosen }) => chosen.name));
    for (const { chosen } of groups) if (!isLocal(chosen)) names.take(chosen.name);
    const copies = groups.map((group) => {
      const { chosen } = group;
      return this.#declare(group, isLocal(chosen) ? names.take(chosen.name) : chosen.name);
    });
    groups.forEach((group, at) => this.#define(group, copies[at]));
    this.#mergeNamedMetadata();
    return this.#linked;
  }

  #declare({ members, chosen }: Group, name: string): GlobalValue {
    const copier = this.#copier;
    const valueType = copier.type(chosen.valueType);
    const copy = chosen.kind === "function"
      ? new IrFunction(name, chosen.type, copier.type(chosen.valueType))
      : chosen.kind === "variable"
      ? new GlobalVariable(name, chosen.type, valueType)
      : new GlobalAlias(chosen.kind, name, chosen.type, valueType, chosen.target);
    Object.assign(copy, chosen, { name, valueType });
    copy.comdat = chosen.comdat && this.#linked.comdats.get(chosen.comdat.name);
    copy.metadata = copier.attachments(chosen.metadata);
    if (chosen.kind === "function" && copy.kind === "function") {
      copier.copyBlockAddresses(chosen, copy);
    }
    for (const member of members) {
      copier.symbols.set(member, copy);
      if (member !== chosen) constrain(copy, member);
    }
    this.#linked.add(copy);
    return copy;
  }

  #define({ members, chosen }: Group, copy: GlobalValue): void {
    const copier = this.#copier;
    const constant = (from: Constant | undefined): Constant | undefined =>
      from && copier.constant(from);
    if (copy.kind === "variable") {
      if (copy.linkage === "appending") this.#append(members, chosen, copy);
      else copy.initializer = constant(copy.initializer);
    } else if (copy.kind !== "function") copy.target = copier.constant(copy.target);
    else if (chosen.kind === "function") {
      copy.attributes = copier.attributes(copy.attributes);
      copy.personality = constant(copy.personality);
      copy.prefix = constant(copy.prefix);
      copy.prologue = constant(copy.prologue);
      if (chosen.isDeclaration) return;
      copy.define(() => copier.body(chosen.body ?? numberBody([], [])));
    }
  }

  #append(members: readonly GlobalValue[], first: GlobalValue, copy: GlobalVariable): void {
    const copier = this.#copier;
    const pool = this.#linked.constants;
    const element = copier.type(elementOrSelf(first));
    const elements = members.flatMap((member) => {
      if (member.kind !== "variable" || member.initializer === undefined) return [];
      if (member.valueType.kind !== "array" || copier.type(member.valueType.element) !== element) {
        throw conflict(first, member, "has different element types in");
      }
      if (member.isConstant !== copy.isConstant) {
        throw conflict(first, member, "is constant in only one of");
      }
      return arrayElements(member, member.initializer, member.valueType, pool)
        .filter((entry) => !this.#isDroppedEntry(member, entry))
        .map((entry) => copier.constant(entry));
    });
    copy.valueType = arrayType(element, elements.length);
    copy.initializer = pool.aggregate(copy.valueType, elements);
  }

  /** A constructor or destructor goes with the symbol in its third field, or it would run twice. */
  #isDroppedEntry(list: GlobalValue, entry: Constant): boolean {
    if (!/^llvm\.global_[cd]tors$/.test(list.name) || entry.kind !== "aggregate") return false;
    const key = entry.elements[2];
    if (key === undefined || !("linkage" in key)) return false;
    return isDiscarded(key, this.#discarded) || !isDeclaration(key) && !this.#chosen.has(key);
  }

  #mergeNamedMetadata(): void {
    const lists = new Map<string, Map<unknown, MetadataNode>>();
    for (const [name, nodes] of this.#modules.flatMap((module) => [...module.namedMetadata])) {
      const list = lists.get(name) ?? new Map<unknown, MetadataNode>();
      lists.set(name, list);
      for (const node of nodes) {
        const key = namedMetadataKey(name, node);
        if (!list.has(key)) list.set(key, this.#copier.node(node));
      }
    }
    for (const [name, list] of lists) this.#linked.namedMetadata.set(name, [...list.values()]);
  }
}

/** Keeps only the promises about a symbol that another module's `member` makes too. */
function constrain(copy: GlobalValue, member: GlobalValue): void {
  if (member.visibility === "hidden" || copy.visibility === "") copy.visibility = member.visibility;
  if (copy.visibility !== "" && copy.linkage !== "extern_weak") copy.dsoLocal = true;
  if (member.unnamedAddress === "" || copy.unnamedAddress === "unnamed_addr") {
    copy.unnamedAddress = member.unnamedAddress;
  }
  if (copy.kind === "function") {
    copy.addressTaken ||= member.kind !== "function" || member.addressTaken;
  }
  if (copy.kind !== "variable" || member.kind !== "variable") return;
  if (isDeclaration(copy)) copy.isConstant &&= member.isConstant;
  if (copy.linkage === "common" && member.linkage === "common") {
    copy.align = Math.max(copy.align, member.align);
  }
}

function arrayElements(
  owner: GlobalValue,
  array: Constant,
  { element, length }: ArrayType,
  pool: ConstantPool,
): readonly Constant[] {
  if (array.kind === "aggregate") return array.elements;
  if (array.kind === "string") return Array.from(array.bytes, (byte) => pool.integer(I8, byte));
  if (length > LIMITS.lanes) {
    const reason = `the appending @${
      printName(owner.name)
    } is past the limit of ${LIMITS.lanes} elements`;
    throw new LoadError(reason, { file: owner.file });
  }
  const { kind } = array;
  const each = kind === "undef" || kind === "poison"
    ? pool.simple(kind, element)
    : pool.zero(element);
  return new Array<Constant>(length).fill(each);
}

/**
 * Links modules into a new one, as `llvm-link` does; the inputs stay as they are. Symbols resolve by
 * their linkage and comdat, and local ones are renamed where names clash. Throws a
 * {@link LoadError} that names both files if definitions or data layouts conflict.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, exitStatus, link, readModule } from "../../../mod.ts";
 *
 * const user = readModule("declare i8 @f()  define i8 @main() { %x = call i8 @f()  ret i8 %x }");
 * const library = readModule("define i8 @f() { ret i8 7 }");
 * assertEquals(exitStatus(new Context(link([user, library])).runProgram()), 7);
 * ```
 */
export function link(modules: readonly Module[]): Module {
  if (modules.length === 0) throw new RangeError("link needs at least one module");
  if (new Set(modules).size < modules.length) {
    throw new RangeError("link takes each module once; read it again to link it twice");
  }
  return new Linker(modules).link();
}

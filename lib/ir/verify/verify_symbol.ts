/** The rules for global symbols, apart from the bodies of functions. @module */
import { callingConventionKeyword } from "../calling_conventions.ts";
import { isZeroConstant } from "../constant_pool.ts";
import type { Operand } from "../instructions.ts";
import {
  type GlobalAlias,
  type GlobalValue,
  type GlobalVariable,
  type IrFunction,
  isDeclaration,
} from "../module.ts";
import { I32, isMemberType, X86_AMX } from "../types.ts";
import type { Checkers } from "./body_checker.ts";
import { isIntrinsic } from "./call_checker.ts";
import { expectKind } from "./verify_operation.ts";
import { expectAlignment, expectType, fail, show } from "./violation.ts";

/** The linkages under which another module's definition may take a symbol's place. */
const INTERPOSABLE = ["weak", "linkonce", "common", "extern_weak"];

function isDefinedElsewhere(symbol: GlobalValue): boolean {
  return isDeclaration(symbol) || symbol.linkage === "available_externally";
}

function verifyLinkage(symbol: GlobalValue): void {
  const { linkage, visibility, dllStorage } = symbol;
  if (isDeclaration(symbol) ? !linkage.startsWith("extern") : linkage === "extern_weak") {
    fail(`a ${isDeclaration(symbol) ? "declaration" : "definition"} cannot be ${linkage}`);
  }
  if ((linkage === "common" || linkage === "appending") && symbol.kind !== "variable") {
    fail(`only a variable can be ${linkage}`);
  }
  if ((linkage === "private" || linkage === "internal") && (visibility || dllStorage)) {
    fail(`a symbol that is ${linkage} cannot be ${visibility || dllStorage}`);
  }
  if (symbol.comdat !== undefined && isDefinedElsewhere(symbol)) {
    fail("a declaration cannot be in a comdat");
  }
  if (dllStorage === "dllimport" && !isDefinedElsewhere(symbol)) {
    fail("a definition cannot be dllimport");
  }
  if (dllStorage === "dllimport" ? visibility !== "" : dllStorage && visibility === "hidden") {
    fail(`a symbol that is ${dllStorage} cannot be ${visibility}`);
  }
}

/** The variables whose names give them a meaning. */
function verifySpecialVariable({ name, linkage, initializer, valueType }: GlobalVariable): void {
  const isStructorList = name === "llvm.global_ctors" || name === "llvm.global_dtors";
  if (!isStructorList && name !== "llvm.used" && name !== "llvm.compiler.used") return;
  if (initializer !== undefined && linkage !== "appending") fail("its linkage must be appending");
  if (valueType.kind !== "array") return;
  const entry = valueType.element;
  if (!isStructorList) return expectKind("each entry", entry, "pointer");
  const [priority, ...pointers] = entry.kind === "struct" ? entry.fields : [];
  if (priority !== I32 || pointers.map(({ kind }) => kind).join() !== "pointer,pointer") {
    fail(`each entry must be { i32, ptr, ptr }, not ${show(entry)}`);
  }
}

function verifyVariable(variable: GlobalVariable, { types, constants }: Checkers): void {
  const { valueType, initializer, linkage } = variable;
  if (
    types.check(valueType).scalable ||
    !isMemberType(valueType) || valueType === X86_AMX
  ) fail(`a global variable cannot have the type ${show(valueType)}`);
  if (linkage === "appending") expectKind("an appending variable", valueType, "array");
  verifySpecialVariable(variable);
  if (initializer === undefined) return;
  types.checkSized("a global variable with an initialiser", valueType);
  constants.check(initializer);
  expectType("the initialiser", initializer.type, valueType);
  if (linkage !== "common") return;
  if (!isZeroConstant(initializer) || variable.isConstant || variable.comdat !== undefined) {
    fail("a common variable must be zero, not constant and in no comdat");
  }
}

/** The symbols that a constant mentions. */
function mentionedSymbols(target: Operand): GlobalValue[] {
  const parts = new Set([target]);
  for (const part of parts) {
    if (part.kind === "expression") part.instruction.operands.forEach((each) => parts.add(each));
  }
  return [...parts].filter((part) => "linkage" in part);
}

/** Requires that following aliases from `alias` ends. `sound` gathers those known to end. */
function verifyNoCycle(alias: GlobalAlias, sound: Set<GlobalAlias>): void {
  const path = new Set<GlobalAlias>();
  const stack: [alias: GlobalAlias, isLeaving: boolean][] = [[alias, false]];
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    const [current, isLeaving] = step;
    if (isLeaving) sound.add(current);
    if (sound.has(current)) continue;
    if (path.has(current)) fail("aliases form a cycle");
    path.add(current);
    stack.push([current, true]);
    for (const next of mentionedSymbols(current.target)) {
      if (next.kind === "alias") stack.push([next, false]);
    }
  }
}

function verifyAlias(alias: GlobalAlias, checkers: Checkers, sound: Set<GlobalAlias>): void {
  const { kind, target } = alias;
  checkers.types.check(alias.valueType);
  checkers.constants.check(target);
  expectType("the target", target.type, alias.type);
  const symbols = mentionedSymbols(target);
  if (kind === "ifunc") {
    if (symbols.some((symbol) => symbol.kind === "alias")) return;
    const resolver = symbols.find((symbol) => symbol.kind === "function");
    if (resolver === undefined || isDefinedElsewhere(resolver)) {
      fail("the resolver of an ifunc must be a function with a body");
    }
    return expectKind("the result of the resolver", resolver.valueType.result, "pointer");
  }
  if (target.kind !== "expression" && symbols.length === 0) {
    fail("the target of an alias must be a symbol or a constant expression");
  }
  verifyNoCycle(alias, sound);
  for (const symbol of symbols) {
    if (isDefinedElsewhere(symbol) && alias.linkage !== "available_externally") {
      fail("an alias must point to a definition");
    }
    if (symbol.kind === "alias" && INTERPOSABLE.includes(symbol.linkage)) {
      fail(`an alias cannot point to a ${symbol.linkage} alias`);
    }
  }
}

function verifyFunction(fn: IrFunction, { types, constants, calls }: Checkers): void {
  const { valueType, attributes } = fn;
  expectKind("a function", valueType, "function");
  types.check(valueType);
  if (attributes.parameters.length > valueType.parameters.length) {
    fail("it has attributes of no parameter");
  }
  calls.attributes.check(attributes, valueType);
  const anyHas = (keyword: string): boolean =>
    attributes.parameters.some((set) => set.has(keyword));
  if (anyHas("sret") && valueType.result.kind !== "void") fail("with sret it must return void");
  if (attributes.function.has("builtin")) fail("the attribute builtin applies only to calls");
  if (attributes.function.has("jumptable") && fn.unnamedAddress !== "unnamed_addr") {
    fail("the attribute jumptable needs unnamed_addr");
  }
  if (valueType.variadic && fn.callingConvention !== 0) {
    const keyword = callingConventionKeyword(fn.callingConvention);
    if (/^(fastcc|coldcc|ptx_|intel_ocl)/.test(keyword)) {
      fail(`with ${keyword} it cannot be variadic`);
    }
  }
  for (const constant of [fn.personality, fn.prefix, fn.prologue]) {
    if (constant !== undefined) constants.check(constant);
  }
  if (fn.isDeclaration && fn.personality) fail("a declaration cannot have a personality");
  if (isIntrinsic(fn)) {
    if (!fn.isDeclaration) fail("an intrinsic cannot have a body");
    return;
  }
  for (const keyword of ["immarg", "elementtype"]) {
    if (anyHas(keyword)) fail(`the attribute ${keyword} applies only to intrinsics`);
  }
  for (const { kind } of [valueType.result, ...valueType.parameters]) {
    if (kind === "metadata" || kind === "token" || kind === "x86_amx") {
      fail(`only an intrinsic can take or return ${kind}`);
    }
  }
}

/** Checks a global symbol. `sound` gathers the aliases that are known to be in no cycle. */
export function verifySymbol(
  symbol: GlobalValue,
  checkers: Checkers,
  sound: Set<GlobalAlias>,
): void {
  verifyLinkage(symbol);
  if (symbol.align !== 0) expectAlignment(symbol.align);
  if (symbol.kind === "function") verifyFunction(symbol, checkers);
  else if (symbol.kind === "variable") verifyVariable(symbol, checkers);
  else verifyAlias(symbol, checkers, sound);
}

import type { AttributeSet } from "../../ir/attributes.ts";
import type { Attachment } from "../../ir/metadata.ts";
import {
  type Argument,
  CODE_MODELS,
  type GlobalBase,
  type GlobalValue,
  type GlobalVariable,
  type IrFunction,
  LINKAGES,
  SANITIZER_PROPERTIES,
  SELECTIONS,
} from "../../ir/module.ts";
import { functionType, pointerType } from "../../ir/types.ts";
import { parseAttributes, parseCallingConvention } from "./attributes.ts";
import { parseBody } from "./body.ts";
import { parseConstant, parseTypedConstant } from "./constants.ts";
import type { Identifier } from "./global_scope.ts";
import { LocalScope } from "./local_scope.ts";
import { parseAlignment } from "./memory_instructions.ts";
import { parseAttachment } from "./metadata.ts";
import { parseConstantExpression } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import {
  checkResultType,
  parseAddressSpace,
  parseAnyType,
  parseParameterType,
  parseType,
} from "./types.ts";

/** What stands before the type of a symbol. */
type Prefix = Pick<
  GlobalBase,
  "linkage" | "dsoLocal" | "visibility" | "dllStorage" | "threadLocal" | "unnamedAddress" | "line"
>;

function parseUnnamedAddress(p: Parser): GlobalBase["unnamedAddress"] {
  return p.acceptOneOf(["unnamed_addr", "local_unnamed_addr"]) ?? "";
}

function parseThreadLocal(p: Parser): GlobalBase["threadLocal"] {
  if (!p.acceptKeyword("thread_local")) return "";
  if (!p.accept(Token.OPEN_PAREN)) return "generaldynamic";
  const model = p.acceptOneOf(["localdynamic", "initialexec", "localexec"]) ??
    p.expected("a thread-local storage model");
  p.expect(Token.CLOSE_PAREN);
  return model;
}

function parsePrefix(p: Parser, line: number): Prefix {
  const linkage = p.acceptOneOf(LINKAGES) ?? "external";
  const preemption = p.acceptOneOf(["dso_local", "dso_preemptable"]);
  const stated = p.acceptOneOf(["default", "hidden", "protected"]);
  const visibility = stated === undefined || stated === "default" ? "" : stated;
  return {
    linkage,
    dsoLocal: preemption === "dso_local" || linkage === "private" || linkage === "internal" ||
      visibility !== "" && linkage !== "extern_weak",
    visibility,
    dllStorage: p.acceptOneOf(["dllimport", "dllexport"]) ?? "",
    threadLocal: parseThreadLocal(p),
    unnamedAddress: parseUnnamedAddress(p),
    line,
  };
}

/** Reads a section, a partition, a comdat or an alignment, if one is next. */
function acceptPlacement(p: Parser, symbol: GlobalValue, nameOffset: number): boolean {
  if (p.acceptKeyword("section")) symbol.section = p.string();
  else if (p.acceptKeyword("partition")) symbol.partition = p.string();
  else if (p.acceptKeyword("align")) symbol.align = parseAlignment(p);
  else if (!p.acceptKeyword("comdat")) return false;
  else if (p.accept(Token.OPEN_PAREN)) {
    if (!p.at(Token.COMDAT)) p.expected("the name of a comdat");
    symbol.comdat = p.globals.comdat(p.word.text, p.start);
    p.next();
    p.expect(Token.CLOSE_PAREN);
  } else symbol.comdat = p.globals.comdat(symbol.name, nameOffset);
  return true;
}

function parseAttachments(p: Parser): Attachment[] | undefined {
  let list: Attachment[] | undefined;
  while (p.token === Token.METADATA_NAME) (list ??= []).push(parseAttachment(p));
  return list;
}

function parseVariableProperty(p: Parser, variable: GlobalVariable): void {
  let property = p.acceptOneOf(SANITIZER_PROPERTIES);
  if (property === undefined) {
    if (!p.acceptKeyword("code_model")) p.expected("a property of a global variable");
    const start = p.start;
    const model = p.string();
    if (!CODE_MODELS.includes(model)) p.fail("unknown code model", start);
    property = `code_model "${model}"`;
  }
  if (!variable.properties.includes(property)) {
    variable.properties = [...variable.properties, property];
  }
}

function parseAlias(
  p: Parser,
  id: Identifier,
  offset: number,
  kind: "alias" | "ifunc",
): GlobalValue {
  const valueType = parseType(p);
  p.expect(Token.COMMA);
  const start = p.start;
  const target = parseConstantExpression(p) ?? parseTypedConstant(p);
  if (target.type.kind !== "pointer") p.fail(`the target of an ${kind} is a pointer`, start);
  return Object.assign(p.globals.define(id, offset, kind, target.type), { valueType, target });
}

function parseVariable(p: Parser, id: Identifier, offset: number, defined: boolean): GlobalValue {
  const variable = p.globals.define(id, offset, "variable", pointerType(parseAddressSpace(p, 0)));
  variable.externallyInitialized = p.acceptKeyword("externally_initialized");
  variable.isConstant = p.acceptKeyword("constant");
  if (!variable.isConstant && !p.acceptKeyword("global")) p.expected("'global' or 'constant'");
  variable.valueType = parseType(p);
  if (defined) variable.initializer = parseConstant(p, variable.valueType);
  return variable;
}

/** Reads a global variable, an alias or an ifunc. */
export function parseGlobal(p: Parser): void {
  const { start, line } = p;
  const id = p.globals.identifier();
  p.expect(Token.EQUALS);
  const defined = p.keyword !== "external" && p.keyword !== "extern_weak";
  const prefix = parsePrefix(p, line);
  const kind = p.acceptOneOf(["alias", "ifunc"]);
  const symbol = kind ? parseAlias(p, id, start, kind) : parseVariable(p, id, start, defined);
  Object.assign(symbol, prefix);
  while (p.accept(Token.COMMA)) {
    if (p.token === Token.METADATA_NAME) (symbol.metadata ??= []).push(parseAttachment(p));
    else if (acceptPlacement(p, symbol, start)) continue;
    else if (symbol.kind === "variable") parseVariableProperty(p, symbol);
    else p.expected("'partition'");
  }
  if (symbol.kind === "variable") symbol.attributes = parseAttributes(p, "function");
}

interface Parameters {
  readonly list: Argument[];
  readonly attributes: AttributeSet[];
  readonly variadic: boolean;
}

function parseParameters(p: Parser, locals: LocalScope): Parameters {
  const list: Argument[] = [];
  const attributes: AttributeSet[] = [];
  p.expect(Token.OPEN_PAREN);
  while (p.more(Token.CLOSE_PAREN, list.length)) {
    if (p.accept(Token.ELLIPSIS)) {
      p.expect(Token.CLOSE_PAREN);
      return { list, attributes, variadic: true };
    }
    const type = parseParameterType(p);
    const argument: Argument = { kind: "argument", type, name: "", slot: list.length };
    attributes.push(parseAttributes(p, "value"));
    const name = p.at(Token.LOCAL) ? p.word : p.at(Token.LOCAL_ID) ? p.number : undefined;
    locals.defineValue(name, p.start, argument);
    if (name !== undefined) p.next();
    list.push(argument);
  }
  return { list, attributes, variadic: false };
}

function parseFunctionSuffix(p: Parser, fn: IrFunction, nameOffset: number): void {
  while (acceptPlacement(p, fn, nameOffset));
  if (p.acceptKeyword("gc")) fn.garbageCollector = p.string();
  if (p.acceptKeyword("prefix")) fn.prefix = parseTypedConstant(p);
  if (p.acceptKeyword("prologue")) fn.prologue = parseTypedConstant(p);
  if (p.acceptKeyword("personality")) fn.personality = parseTypedConstant(p);
}

/** Reads a `define` or a `declare`. */
export function parseFunction(p: Parser): void {
  const { line } = p;
  const defined = p.keyword === "define";
  p.next();
  const metadata = defined ? undefined : parseAttachments(p);
  const prefix = parsePrefix(p, line);
  const callingConvention = parseCallingConvention(p);
  const resultAttributes = parseAttributes(p, "value");
  const resultOffset = p.start;
  const result = parseAnyType(p);
  checkResultType(p, result, resultOffset);
  const nameOffset = p.start;
  const id = p.globals.identifier();
  const locals = new LocalScope(p);
  const { list, attributes, variadic } = parseParameters(p, locals);
  prefix.unnamedAddress = parseUnnamedAddress(p);
  const type = pointerType(parseAddressSpace(p, p.module.layout.programAddressSpace));

  const fn = Object.assign(p.globals.define(id, nameOffset, "function", type), prefix);
  fn.valueType = functionType(result, list.map((argument) => argument.type), variadic);
  fn.callingConvention = callingConvention;
  const own = parseAttributes(p, "function");
  fn.align = Number(own.integer("align") ?? 0);
  fn.attributes = p.attributes.list(p.attributes.withoutAlign(own), resultAttributes, attributes);
  parseFunctionSuffix(p, fn, nameOffset);
  fn.metadata = defined ? parseAttachments(p) : metadata;
  if (defined) fn.define(parseBody(p, locals, list));
  locals.finish();
  p.globals.resolveNumberedBlocks(fn, locals.numberedBlocks);
}

/** Reads `$name = comdat any`. */
export function parseComdat(p: Parser): void {
  const comdat = p.globals.defineComdat(p.word.text, p.start);
  p.next();
  p.expect(Token.EQUALS);
  p.expectKeyword("comdat");
  comdat.selection = p.acceptOneOf(SELECTIONS) ?? p.expected("a selection kind");
}

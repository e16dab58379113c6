import { DataLayout } from "../../ir/data_layout.ts";
import { LoadError } from "../../ir/load_error.ts";
import type { Module } from "../../ir/module.ts";
import { parseAttributeGroup } from "./attributes.ts";
import { skipUseListOrder } from "./body.ts";
import { parseComdat, parseFunction, parseGlobal } from "./globals.ts";
import { parseNamedMetadata } from "./metadata.ts";
import { Parser } from "./parser.ts";
import type { Source } from "./source.ts";
import * as Token from "./tokens.ts";
import { parseTypeDefinition } from "./types.ts";

const COMMENT = String.raw`;[^\n]*|/\*[^]*?\*/`;
const DEFINED = String.raw`(?:[-\w$.]+|"[^"]*")\s*(?:(?:;[^\n]*\n|/\*[^*]*\*/)\s*){0,100}=`;

/**
 * Passes over text, strings and comments, and stops before `@name =`, before `#12 =`, or after a
 * thousand pieces, which bounds the engine's backtracking stack.
 */
const UP_TO_DEFINITION = new RegExp(
  `(?:[^@#;"/]+|"[^"]*"|${COMMENT}|[@#](?!${DEFINED})){0,1000}`,
  "y",
);

/** Learns the kind of each symbol and where each attribute group is, as uses come first. */
function lookAhead(p: Parser): void {
  for (let at = 0; at < p.text.length;) {
    UP_TO_DEFINITION.lastIndex = at;
    UP_TO_DEFINITION.test(p.text);
    if (UP_TO_DEFINITION.lastIndex > at) {
      at = UP_TO_DEFINITION.lastIndex;
      continue;
    }
    p.seek(at, 0);
    at = p.end;
    if (p.token === Token.GROUP_ID) p.attributes.locateGroup(p.number, p.start);
    else if (p.token === Token.GLOBAL || p.token === Token.GLOBAL_ID) {
      const id = p.globals.identifier();
      let kind;
      while (!(kind = p.acceptOneOf(["global", "constant", "alias", "ifunc"]))) {
        if (p.at(Token.END) || p.at(Token.GLOBAL) || p.at(Token.GLOBAL_ID)) break;
        p.next();
      }
      p.globals.kinds.set(id, kind === "alias" || kind === "ifunc" ? kind : "variable");
    }
  }
}

function parseTarget(p: Parser): void {
  const what = p.acceptOneOf(["triple", "datalayout"]) ?? p.expected("'triple' or 'datalayout'");
  p.expect(Token.EQUALS);
  const start = p.start;
  const text = p.string();
  if (what === "triple") p.module.triple = text;
  else {
    // Sizes and default alignments in what came before would rest on another layout.
    const { functions, variables } = p.module;
    if (functions.length + variables.length > 0) {
      p.fail("the data layout must come before all functions and variables", start);
    }
    try {
      p.module.layout = new DataLayout(text);
    } catch (error) {
      if (error instanceof SyntaxError) p.fail(error.message, start);
      throw error;
    }
  }
}

/** Passes over an entry of a ThinLTO summary, which has no bearing on a run. */
function skipSummary(p: Parser): void {
  p.next();
  p.expect(Token.EQUALS);
  if (!p.accept(Token.LABEL)) p.expected("the kind of a summary entry");
  let depth = 0;
  do {
    if (p.at(Token.END)) p.expected("')'");
    if (p.at(Token.OPEN_PAREN)) depth++;
    if (p.at(Token.CLOSE_PAREN)) depth--;
    p.next();
  } while (depth > 0);
}

function parseEntity(p: Parser): void {
  switch (p.token) {
    case Token.METADATA_ID:
      return p.nodes.define();
    case Token.METADATA_NAME:
      return parseNamedMetadata(p);
    case Token.GLOBAL:
    case Token.GLOBAL_ID:
      return parseGlobal(p);
    case Token.LOCAL:
    case Token.LOCAL_ID:
      return parseTypeDefinition(p);
    case Token.COMDAT:
      return parseComdat(p);
    case Token.SUMMARY_ID:
      return skipSummary(p);
  }
  if (p.keyword === "define" || p.keyword === "declare") parseFunction(p);
  else if (p.acceptKeyword("attributes")) parseAttributeGroup(p);
  else if (p.acceptKeyword("target")) parseTarget(p);
  else if (p.acceptKeyword("source_filename")) {
    p.expect(Token.EQUALS);
    p.module.sourceFilename = p.string();
  } else if (p.acceptKeyword("module")) {
    p.expectKeyword("asm");
    const text = p.string();
    p.module.assembly += text === "" || text.endsWith("\n") ? text : `${text}\n`;
  } else if (p.keyword === "uselistorder" || p.keyword === "uselistorder_bb") skipUseListOrder(p);
  else p.expected("a definition or a declaration");
}

/** Parses textual IR of LLVM 14 or later. The module is neither upgraded nor verified. */
export function parseModule(source: Source): Module {
  const p = new Parser(source);
  try {
    lookAhead(p);
  } catch (error) {
    // The main pass meets this error too, unless it meets an earlier one.
    if (!(error instanceof LoadError)) throw error;
  }
  for (p.seek(0, 1); p.token !== Token.END;) parseEntity(p);
  p.types.finish();
  p.globals.finish();
  p.nodes.finish();
  return p.module;
}

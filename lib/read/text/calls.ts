import type { AttributeSet } from "../../ir/attributes.ts";
import { ASSEMBLY_KEYWORDS, type InlineAssembly } from "../../ir/constants.ts";
import { type Bundle, CallInstruction, FAST_MATH, type Operand } from "../../ir/instructions.ts";
import { type FunctionType, functionType, pointerType, PTR, type Type } from "../../ir/types.ts";
import { parseAttributes, parseCallingConvention } from "./attributes.ts";
import { parseTypedValue, parseValue } from "./constants.ts";
import { parseLabel, parseLabels } from "./control_instructions.ts";
import { parseFlags } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { checkResultType, parseAddressSpace, parseAnyType, parseParameterType } from "./types.ts";

/** Inline assembly, before the arguments have given its type. */
type UntypedAssembly = Omit<InlineAssembly, "functionType">;

function parseCallee(p: Parser, addressSpace: number): Operand | UntypedAssembly {
  if (p.acceptKeyword("asm")) {
    const keywords = ASSEMBLY_KEYWORDS.filter((keyword) => p.acceptKeyword(keyword));
    const text = p.string();
    p.expect(Token.COMMA);
    return { kind: "asm", type: PTR, text, constraints: p.string(), keywords };
  }
  const callee = parseValue(p, addressSpace === 0 ? PTR : pointerType(addressSpace));
  if (callee.kind === "function") p.globals.mentions.pop();
  return callee;
}

function parseBundles(p: Parser, operands: Operand[]): Bundle[] {
  const bundles: Bundle[] = [];
  while (p.more(Token.CLOSE_BRACKET, bundles.length)) {
    const tag = p.string();
    const start = operands.length;
    p.expect(Token.OPEN_PAREN);
    while (p.more(Token.CLOSE_PAREN, operands.length - start)) operands.push(parseTypedValue(p));
    bundles.push({ tag, start, end: operands.length });
  }
  return bundles;
}

/** The type of a call that names only its result. Most often it is that of the callee. */
function impliedType(result: Type, operands: Operand[], likely: Type | undefined): FunctionType {
  if (
    likely?.kind === "function" && likely.result === result && !likely.variadic &&
    likely.parameters.length === operands.length &&
    likely.parameters.every((type, at) => type === operands[at].type)
  ) return likely;
  return functionType(result, operands.map((operand) => operand.type));
}

/** Reads what follows `call`, `invoke` or `callbr`. */
export function parseCall(
  p: Parser,
  opcode: CallInstruction["opcode"],
  flags: number,
): CallInstruction {
  if (opcode === "call") flags |= parseFlags(p, FAST_MATH);
  const convention = parseCallingConvention(p);
  const resultAttributes = parseAttributes(p, "value");
  const addressSpace = parseAddressSpace(p, p.module.layout.programAddressSpace);
  const start = p.start;
  const stated = parseAnyType(p);
  if (stated.kind !== "function") checkResultType(p, stated, start);
  const callee = parseCallee(p, addressSpace);

  const operands: Operand[] = [];
  const parameters: AttributeSet[] = [];
  p.expect(Token.OPEN_PAREN);
  while (p.more(Token.CLOSE_PAREN, operands.length)) {
    // A musttail call passes its caller's variable arguments on.
    if (p.accept(Token.ELLIPSIS)) {
      p.expect(Token.CLOSE_PAREN);
      break;
    }
    const type = parseParameterType(p);
    parameters.push(parseAttributes(p, "value"));
    operands.push(parseValue(p, type));
  }
  const type = stated.kind === "function"
    ? stated
    : impliedType(stated, operands, callee.kind === "function" ? callee.valueType : undefined);
  const attributes = p.attributes.list(
    parseAttributes(p, "function"),
    resultAttributes,
    parameters,
  );
  const bundles = p.accept(Token.OPEN_BRACKET) ? parseBundles(p, operands) : undefined;
  operands.push(callee.kind === "asm" ? { ...callee, functionType: type } : callee);

  const call = new CallInstruction(opcode, operands.slice(), flags, type, convention, attributes);
  if (bundles !== undefined) call.bundles = bundles;
  if (opcode !== "call") {
    p.expectKeyword("to");
    const normal = parseLabel(p);
    if (opcode === "invoke") p.expectKeyword("unwind");
    call.targets = opcode === "invoke" ? [normal, parseLabel(p)] : [normal, ...parseLabels(p)];
  }
  if (callee.kind === "function") p.globals.noteCall(call, callee);
  return call;
}

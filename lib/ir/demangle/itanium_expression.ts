import { unsure } from "./cursor.ts";
import type { ItaniumReader } from "./itanium_reader.ts";
import {
  ASSIGNMENT,
  CAST,
  CONDITIONAL,
  LITERAL_SUFFIXES,
  OPERATORS,
  POSTFIX,
  UNARY,
} from "./itanium_tables.ts";
import { combine, listOf, spell, type Text } from "./itanium_text.ts";

/** An operand, in parentheses if it binds more loosely than `loosest`. */
function operand(text: Text, loosest: number): string {
  return (text.precedence ?? 0) > loosest ? `(${spell(text)})` : spell(text);
}

/** A literal or the name of an entity, after its `L`. */
export function readLiteral(reader: ItaniumReader): Text {
  let left: string;
  if (reader.eat("_Z")) left = reader.encoding();
  else if (reader.match(/Dn0?/y)) left = "nullptr";
  else if (reader.eat("b")) left = String((reader.match(/[01]/y) ?? unsure()) === "1");
  else {
    const code = reader.peek();
    const type = spell(reader.type());
    // A floating-point literal is in hexadecimal, and may look like a decimal one.
    const digits = "defg".includes(code) ? unsure() : reader.match(/n?\d+/y) ?? unsure();
    const value = digits.replace("n", "-");
    const suffix = LITERAL_SUFFIXES[code];
    left = suffix === undefined ? `(${type})${value}` : value + suffix;
  }
  reader.expect("E");
  return { left };
}

function simpleName(reader: ItaniumReader): Text {
  const name = { left: reader.eat("on") ? reader.operatorName() : reader.sourceName() };
  return reader.peek() === "I" ? reader.instantiate(name) : name;
}

/** A name that depends on a template parameter, after its `sr`. */
function qualifiedName(reader: ItaniumReader): Text {
  const levels = (): Text[] => reader.until(() => simpleName(reader));
  let scopes: Text[];
  if (/\d/.test(reader.peek())) scopes = levels();
  else {
    const nested = reader.eat("N");
    let type = /[TD]/.test(reader.peek()) ? reader.simpleType() : reader.substitution();
    if (reader.peek() === "I") type = reader.instantiate(type);
    scopes = nested ? [type, ...levels()] : [type];
  }
  const parts = [...scopes, simpleName(reader)];
  return combine(reader, parts, (...names) => names.map(spell).join("::"));
}

/** An expression of the kinds that are common in the signatures of templates. */
export function readExpression(reader: ItaniumReader): Text {
  const next = (): Text => reader.nested(() => readExpression(reader));
  const make = (precedence: number, parts: Text[], join: (...parts: Text[]) => string): Text =>
    combine(reader, parts, (...given) => ({ left: join(...given), precedence }));
  const rest = (): Text => reader.list(reader.until(next));
  if (reader.eat("L")) return readLiteral(reader);
  if (reader.peek() === "T") return reader.templateParameter();
  if (/^(\d|on)/.test(reader.peek(2))) return simpleName(reader);
  const parameter = reader.match(/f(p|L\d+p)r?V?K?\d*_/y);
  if (parameter !== undefined) return { left: `fp${/(\d*)_/.exec(parameter)?.[1]}` };
  const code = reader.take(2);
  switch (code) {
    case "sr":
      return qualifiedName(reader);
    case "sp": {
      const pattern = next();
      return pattern.each ? listOf(pattern.each) : { left: `${spell(pattern)}...` };
    }
    case "sZ":
      return { left: `sizeof...(${listOf(reader.templateParameter().each ?? unsure()).left})` };
    case "st":
    case "sz":
      return make(UNARY, [code === "st" ? reader.type() : next()], (a) => `sizeof (${spell(a)})`);
    case "cl":
      return make(POSTFIX, [next(), rest()], (a, b) => `${operand(a, POSTFIX)}(${spell(b)})`);
    case "cv":
      return make(
        CAST,
        [reader.type(), reader.eat("_") ? rest() : next()],
        (a, b) => `(${spell(a)})(${spell(b)})`,
      );
    case "tl":
      return make(0, [reader.type(), rest()], (a, b) => `${spell(a)}{${spell(b)}}`);
    case "sc":
      return make(
        POSTFIX,
        [reader.type(), next()],
        (a, b) => `static_cast<${spell(a)}>(${spell(b)})`,
      );
    case "dt":
    case "pt":
      return make(
        POSTFIX,
        [next(), next()],
        (a, b) => operand(a, POSTFIX) + (code === "dt" ? "." : "->") + spell(b),
      );
    case "qu":
      return make(
        CONDITIONAL,
        [next(), next(), next()],
        (a, b, c) => `${operand(a, CONDITIONAL - 1)} ? ${spell(b)} : ${spell(c)}`,
      );
  }
  const [symbol, precedence = unsure()] = OPERATORS[code] ?? unsure();
  if (precedence === UNARY) return make(UNARY, [next()], (a) => symbol + operand(a, POSTFIX));
  const rightward = precedence === ASSIGNMENT ? 1 : 0;
  const infix = (a: Text, b: Text): string =>
    `${operand(a, precedence - rightward)} ${symbol} ${operand(b, precedence - 1 + rightward)}`;
  // A bare `>` would end a list of template arguments.
  if (code !== "gt" && code !== "rs") return make(precedence, [next(), next()], infix);
  return make(0, [next(), next()], (a, b) => `(${infix(a, b)})`);
}

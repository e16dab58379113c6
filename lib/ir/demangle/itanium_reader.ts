import { bounded, Cursor, unsure } from "./cursor.ts";
import { readExpression, readLiteral } from "./itanium_expression.ts";
import { ABBREVIATIONS, BUILTIN_TYPES, OPERATORS, SPECIAL_NAMES } from "./itanium_tables.ts";
import { combine, listOf, pointerTo, referenceTo, spell, type Text } from "./itanium_text.ts";

/** What the name of a function says about the signature that follows it. */
interface Signature {
  qualifiers: string;
  isTemplate: boolean;
  /** A constructor, destructor or conversion, which has no result type. */
  isSpecial: boolean;
}

/** Reads a symbol of the Itanium C++ ABI, after its `_Z`, and spells it as LLVM's tools do. */
export class ItaniumReader extends Cursor {
  readonly #substitutions: Text[] = [];
  /** What template parameters stand for; undefined in a lambda's signature, where they are `auto`. */
  #arguments: Text[] | undefined = [];

  /** The whole symbol. */
  symbol(): string {
    const text = this.encoding();
    const suffix = this.text.slice(this.at);
    return suffix === "" ? text : suffix[0] === "." ? `${text} (${suffix})` : unsure();
  }

  /** A function with its signature, a variable, or one of the compiler's own symbols. */
  encoding(): string {
    const outer = this.#arguments;
    const text = bounded(this.nested(() => this.#special() ?? this.#entity()));
    this.#arguments = outer;
    return text;
  }

  #special(): string | undefined {
    if (this.eat("TC")) {
      const complete = spell(this.type());
      if (this.match(/\d+_/y) === undefined) unsure();
      return `construction vtable for ${spell(this.type())}-in-${complete}`;
    }
    const [, words, kind] = SPECIAL_NAMES.find(([pattern]) => this.match(pattern)) ?? [];
    if (kind === undefined) return undefined;
    if (kind === "encoding") return `${words} ${this.encoding()}`;
    return `${words} ${spell(kind === "type" ? this.type() : this.#name())}`;
  }

  #entity(): string {
    const signature = { qualifiers: "", isTemplate: false, isSpecial: false };
    const name = spell(this.#name(signature));
    if (/^[E.]?$/.test(this.peek())) return name;
    const result = signature.isTemplate && !signature.isSpecial ? this.type() : undefined;
    const call = `${name}(${spell(this.#parameters(/^([E.]|$)/))})`;
    if (result === undefined) return call + signature.qualifiers;
    const head = result.right ? result.left : `${spell(result)} `;
    return head + call + (result.right ?? "") + signature.qualifiers;
  }

  #parameters(end: RegExp): Text {
    const types: Text[] = [];
    if (!this.eat("v")) {
      do types.push(this.type()); while (!end.test(this.peek(2)));
    }
    return this.list(types);
  }

  /** The items, with commas between them. */
  list(items: readonly Text[]): Text {
    return combine(this, items, (...given) => listOf(given));
  }

  #remember(text: Text): Text {
    this.#substitutions.push(text);
    return text;
  }

  #qualifiers(): string {
    const restrict = this.eat("r") ? " restrict" : "";
    const volatile = this.eat("V") ? " volatile" : "";
    return (this.eat("K") ? " const" : "") + volatile + restrict;
  }

  #referenceQualifier(): string {
    return this.eat("R") ? " &" : this.eat("O") ? " &&" : "";
  }

  /** `signature` is given for the name of the symbol itself, and is filled in. */
  #name(signature?: Signature): Text {
    if (this.eat("N")) return this.#nestedName(signature);
    if (this.eat("Z")) return this.nested(() => this.#localName(signature));
    const scope = this.eat("St") ? { left: "std" } : undefined;
    const known = scope === undefined && this.peek() === "S";
    const name = known ? this.substitution() : this.#member(scope, signature);
    if (this.peek() !== "I") return known ? unsure() : name;
    return this.instantiate(known ? name : this.#remember(name), signature);
  }

  #localName(signature: Signature | undefined): Text {
    const owner = this.encoding();
    this.expect("E");
    const outer = this.#arguments;
    this.match(/d\d*_/y);
    const name = this.eat("s") ? { left: "string literal" } : this.#name(signature);
    this.match(/_\d|__\d+_/y);
    if (signature === undefined) this.#arguments = outer;
    return combine(this, [name], (name) => ({ ...name, left: `${owner}::${name.left}` }));
  }

  #nestedName(signature: Signature | undefined): Text {
    const qualifiers = this.#qualifiers() + this.#referenceQualifier();
    if (signature !== undefined) signature.qualifiers = qualifiers;
    let name: Text | undefined;
    for (;;) {
      const next = this.peek(2);
      if (next[0] === "S" && name === undefined) {
        name = this.eat("St") ? { left: "std" } : this.substitution();
        continue;
      }
      if (next[0] === "I") name = this.instantiate(name ?? unsure(), signature);
      else if (/^(T|D[tT])/.test(next)) name = name === undefined ? this.#dependent() : unsure();
      else name = this.#member(name, signature);
      this.eat("M");
      if (this.eat("E")) return name;
      this.#remember(name);
    }
  }

  /** An unqualified name, within a scope. */
  #member(scope: Text | undefined, signature: Signature | undefined): Text {
    this.eat("L");
    const structor = this.match(/CI?[1-5]|D[0-5]/y);
    if (signature !== undefined) {
      signature.isTemplate = false;
      signature.isSpecial = structor !== undefined || this.peek(2) === "cv";
    }
    let base: string | undefined;
    let left: string;
    if (structor !== undefined) {
      if (structor[1] === "I") this.#name();
      left = (structor[0] === "D" ? "~" : "") + (scope?.base ?? unsure());
    } else if (/\d/.test(this.peek())) left = base = this.sourceName();
    else if (this.peek() === "U") [left, base] = [this.#unnamed(), ""];
    else left = this.operatorName();
    while (this.eat("B")) left += `[abi:${this.sourceName()}]`;
    if (scope === undefined) return { left, base };
    return combine(this, [scope], (scope) => ({ left: `${spell(scope)}::${left}`, base }));
  }

  #unnamed(): string {
    const count = (): string => (this.match(/\d*_/y) ?? unsure()).slice(0, -1);
    if (this.eat("Ut")) return `'unnamed${count()}'`;
    this.expect("Ul");
    const outer = this.#arguments;
    this.#arguments = undefined;
    const parameters = spell(this.#parameters(/^E/));
    this.#arguments = outer;
    this.expect("E");
    return `'lambda${count()}'(${parameters})`;
  }

  /** An identifier, after its length. */
  sourceName(): string {
    const name = this.take(Number(this.match(/[1-9]\d*/y) ?? unsure()));
    return name.startsWith("_GLOBAL__N") ? "(anonymous namespace)" : name;
  }

  /** The name of an operator function. */
  operatorName(): string {
    if (this.eat("cv")) return `operator ${spell(this.type())}`;
    if (this.eat("li")) return `operator"" ${this.sourceName()}`;
    return `operator${OPERATORS[this.take(2)]?.[0] ?? unsure()}`;
  }

  /** A reference to an earlier part of the name, or an abbreviation. */
  substitution(): Text {
    this.expect("S");
    const index = this.match(/[0-9A-Z]*_/y);
    if (index !== undefined) {
      return this.#substitutions[index === "_" ? 0 : parseInt(index, 36) + 1] ?? unsure();
    }
    const [short, base = short, rest = ""] = ABBREVIATIONS[this.take()] ?? unsure();
    return { left: `std::${/^[CD]\d/.test(this.peek(2)) ? base + rest : short}`, base };
  }

  /** A template with the arguments that come next. */
  instantiate(template: Text, signature?: Signature): Text {
    this.expect("I");
    // The declaration of a parameter may mention those before it.
    const bound: Text[] = [];
    if (signature !== undefined) [signature.isTemplate, this.#arguments] = [true, bound];
    const given = this.until(() => {
      const argument = this.#argument();
      bound.push(argument.items ? { left: "", each: argument.items } : argument);
      return argument;
    });
    return combine(this, [template, this.list(given)], (name, list) => ({
      left: `${spell(name)}<${list.left}>`,
      base: name.base,
    }));
  }

  #argument(): Text {
    // The declaration of the parameter is there only to tell overloads apart.
    while (this.eat("Tp"));
    if (this.eat("Tn")) this.type();
    else if (this.eat("Tk")) this.#name();
    else this.eat("Ty");
    if (this.eat("L")) return readLiteral(this);
    if (this.eat("J")) return this.list(this.until(() => this.#argument()));
    if (!this.eat("X")) return this.type();
    const expression = readExpression(this);
    this.expect("E");
    return expression;
  }

  /** What a template parameter stands for. */
  templateParameter(): Text {
    const index = (this.match(/T\d*_/y) ?? unsure()).slice(1, -1);
    if (this.#arguments === undefined) return { left: "auto" };
    return this.#arguments[index === "" ? 0 : Number(index) + 1] ?? unsure();
  }

  #dependent(): Text {
    if (this.match(/D[tT]/y) === undefined) return this.templateParameter();
    const expression = readExpression(this);
    this.expect("E");
    return combine(this, [expression], (text) => `decltype(${spell(text)})`);
  }

  /** A template parameter or a `decltype`. */
  simpleType(): Text {
    return this.#remember(this.#dependent());
  }

  /** A type. */
  type(): Text {
    const code = this.peek(this.peek() === "D" ? 2 : 1);
    const builtin = BUILTIN_TYPES[code];
    if (builtin !== undefined && this.eat(code)) return { left: builtin };
    return this.nested(() => {
      const known = code === "S" && this.peek(2) !== "St";
      if (!known && code !== "T") return this.#remember(this.#compound());
      const type = known ? this.substitution() : this.simpleType();
      return this.peek() === "I" ? this.#remember(this.instantiate(type)) : type;
    });
  }

  #compound(): Text {
    const wrap = (make: (type: Text) => Text | string): Text => combine(this, [this.type()], make);
    const qualifiers = this.#qualifiers();
    if (/^(F|Do)/.test(this.peek(2))) return this.#functionType(qualifiers);
    if (qualifiers !== "") {
      return wrap(({ left, right, shape }) => ({ left: left + qualifiers, right, shape }));
    }
    const code = this.match(/[PROCAM]|D[pv]/y);
    switch (code) {
      case undefined:
        return this.peek() === "D" ? this.#dependent() : this.#className();
      case "P":
        return wrap((type) => pointerTo(type, "*"));
      case "R":
      case "O":
        return wrap((type) => referenceTo(type, code === "O"));
      case "C":
        return wrap((type) => `${spell(type)} complex`);
      case "M":
        return combine(this, [this.type(), this.type()], (owner, type) => {
          return pointerTo(type, `${spell(owner)}::*`, " ");
        });
      case "A":
      case "Dv": {
        const length = this.peek() === "_" ? "" : this.match(/\d+/y) ?? spell(readExpression(this));
        this.expect("_");
        if (code === "Dv") return wrap((type) => `${spell(type)} vector[${length}]`);
        return wrap(({ left, right = "" }) => {
          return { left, right: ` [${length}]${right.replace(/^ \[/, "[")}`, shape: "array" };
        });
      }
      case "Dp": {
        const pattern = this.type();
        return pattern.each ? listOf(pattern.each) : { left: `${spell(pattern)}...` };
      }
      default:
        return unsure();
    }
  }

  #className(): Text {
    return /[\dNZS]/.test(this.peek()) ? this.#name() : unsure();
  }

  #functionType(qualifiers: string): Text {
    const exceptions = this.eat("Do") ? " noexcept" : "";
    this.expect("F");
    this.eat("Y");
    const parts = [this.type(), this.#parameters(/^[RO]?E/)];
    const tail = qualifiers + this.#referenceQualifier() + exceptions;
    this.expect("E");
    return combine(this, parts, ({ left, right = "" }, list) => ({
      left: `${left} `,
      right: `(${list.left})${right}${tail}`,
      shape: "function",
    }));
  }
}

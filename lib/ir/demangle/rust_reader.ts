import { bounded, Cursor, unsure } from "./cursor.ts";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

// deno-fmt-ignore
const BASIC_TYPES: Readonly<Record<string, string>> = {
  a: "i8", b: "bool", c: "char", d: "f64", e: "str", f: "f32", h: "u8", i: "isize", j: "usize",
  l: "i32", m: "u32", n: "i128", o: "u128", p: "_", s: "i16", t: "u16", u: "()", v: "...",
  x: "i64", y: "u64", z: "!",
};

/** Decodes Punycode (RFC 3492), in which Rust writes `_` for the delimiter. */
function punycode(text: string): string {
  const split = text.lastIndexOf("_");
  const output = [...text.slice(0, Math.max(split, 0))];
  let code = 128, bias = 72, index = 0, damp = 700;
  for (let at = split + 1; at < text.length; damp = 2) {
    let delta = 0;
    for (let weight = 1, k = 36;; k += 36) {
      const digit = "abcdefghijklmnopqrstuvwxyz0123456789".indexOf(text[at++] ?? unsure());
      if (digit < 0 || (delta += digit * weight) > 2 ** 32) unsure();
      const threshold = Math.min(Math.max(k - bias, 1), 26);
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    const count = output.length + 1;
    code += Math.floor((index + delta) / count);
    index = (index + delta) % count;
    output.splice(index++, 0, code <= 0x10ffff ? String.fromCodePoint(code) : unsure());
    delta = Math.floor(delta / damp);
    delta += Math.floor(delta / count);
    for (bias = 0; delta > 455; bias += 36) delta = Math.floor(delta / 35);
    bias += Math.floor(36 * delta / (delta + 38));
  }
  return output.join("");
}

/** Reads a symbol of Rust's v0 scheme, after its `_R`. */
export class RustReader extends Cursor {
  /** The lifetimes that enclosing binders have introduced. */
  #lifetimes = 0;

  /** The whole symbol. The crate that instantiated it is left out. */
  symbol(): string {
    const path = this.#path(true);
    if (/[A-Z]/.test(this.peek())) this.#path(true);
    const suffix = this.text.slice(this.at);
    return suffix === "" ? path : suffix[0] === "." ? `${path} (${suffix})` : unsure();
  }

  #number(): number {
    const digits = (this.match(/[0-9a-zA-Z]{0,11}_/y) ?? unsure()).slice(0, -1);
    return digits === "" ? 0 : [...digits].reduce((sum, d) => sum * 62 + DIGITS.indexOf(d), 0) + 1;
  }

  #tagged(tag: string): number {
    return this.eat(tag) ? this.#number() + 1 : 0;
  }

  #identifier(): string {
    const encoded = this.eat("u");
    const length = Number(this.match(/0|[1-9]\d*/y) ?? unsure());
    this.eat("_");
    this.spend(length >> 2);
    return encoded ? punycode(this.take(length)) : this.take(length);
  }

  /** Reads a part, or the earlier one that a back-reference points to. */
  #part(read: (tag: string) => string): string {
    return bounded(this.nested(() => {
      const start = this.at;
      if (!this.eat("B")) return read(this.take());
      const target = this.#number();
      const next = this.at;
      this.at = target < start ? target : unsure();
      const text = this.#part(read);
      this.at = next;
      return text;
    }));
  }

  #path(inValue: boolean): string {
    return this.#part((tag) => this.#pathAfter(tag, inValue));
  }

  #pathAfter(tag: string, inValue: boolean): string {
    if (tag === "C") {
      this.#tagged("s");
      return this.#identifier();
    }
    if (tag === "N") {
      const space = this.match(/[a-zA-Z]/y) ?? unsure();
      const parent = this.#path(inValue);
      const index = this.#tagged("s");
      const name = this.#identifier();
      if (space >= "a") return name === "" ? parent : `${parent}::${name}`;
      const kind = space === "C" ? "closure" : space === "S" ? "shim" : space;
      return `${parent}::{${kind}${name && `:${name}`}#${index}}`;
    }
    if (tag === "I") {
      const path = this.#path(inValue);
      return `${path}${inValue ? "::" : ""}<${this.#list(() => this.#argument())}>`;
    }
    if (tag === "M" || tag === "X") {
      this.#tagged("s");
      this.#path(false);
    } else if (tag !== "Y") unsure();
    return tag === "M" ? `<${this.#type()}>` : `<${this.#type()} as ${this.#path(false)}>`;
  }

  #list(item: () => string, separator = ", "): string {
    return this.until(item).reduce((all, next) => bounded(all && all + separator) + next, "");
  }

  #argument(): string {
    if (this.eat("L")) return this.#lifetime(this.#number());
    return this.eat("K") ? this.#constant() : this.#type();
  }

  #lifetime(index: number): string {
    if (index === 0) return "'_";
    const depth = this.#lifetimes - index;
    return depth >= 0 && depth < 26 ? `'${DIGITS[10 + depth]}` : unsure();
  }

  #bound(read: () => string): string {
    const count = this.#tagged("G");
    if ((this.#lifetimes += count) > 26) unsure();
    const names = Array.from({ length: count }, (_, at) => this.#lifetime(count - at));
    const text = read();
    this.#lifetimes -= count;
    return count === 0 ? text : `for<${names.join(", ")}> ${text}`;
  }

  #type(): string {
    return this.#part((tag) => {
      switch (tag) {
        case "A":
          return `[${this.#type()}; ${this.#constant()}]`;
        case "S":
          return `[${this.#type()}]`;
        case "T": {
          let count = 0;
          return `(${this.#list(() => (count++, this.#type()))}${count === 1 ? "," : ""})`;
        }
        case "R":
        case "Q": {
          const index = this.eat("L") ? this.#number() : 0;
          const lifetime = index === 0 ? "" : `${this.#lifetime(index)} `;
          return `&${lifetime}${tag === "Q" ? "mut " : ""}${this.#type()}`;
        }
        case "P":
        case "O":
          return `*${tag === "P" ? "const" : "mut"} ${this.#type()}`;
        case "F":
          return this.#bound(() => this.#signature());
        case "D": {
          const traits = this.#bound(() => this.#list(() => this.#trait(), " + "));
          this.expect("L");
          const index = this.#number();
          return `dyn ${traits}${index === 0 ? "" : ` + ${this.#lifetime(index)}`}`;
        }
        default:
          return BASIC_TYPES[tag] ?? this.#pathAfter(tag, false);
      }
    });
  }

  #signature(): string {
    let text = this.eat("U") ? "unsafe " : "";
    if (this.eat("K")) {
      text += `extern "${this.eat("C") ? "C" : this.#identifier().replaceAll("_", "-")}" `;
    }
    text += `fn(${this.#list(() => this.#type())})`;
    return this.eat("u") ? text : `${text} -> ${this.#type()}`;
  }

  /** Associated types join the trait's own generic arguments. */
  #trait(): string {
    let text = this.#path(false);
    while (this.eat("p")) {
      const binding = `${this.#identifier()} = ${this.#type()}>`;
      text = bounded(
        text.endsWith(">") ? `${text.slice(0, -1)}, ${binding}` : `${text}<${binding}`,
      );
    }
    return text;
  }

  #constant(): string {
    return this.#part((tag) => {
      if (tag === "p") return "_";
      const sign = this.eat("n") ? "-" : "";
      const digits = (this.match(/[0-9a-f]{1,32}_/y) ?? unsure()).slice(0, -1);
      const value = BigInt(`0x${digits}`);
      if (tag === "b" && value < 2n) return String(value === 1n);
      if (tag === "c" && value >= 32n && value < 127n) {
        return `'${String.fromCharCode(Number(value)).replace(/['\\]/, "\\$&")}'`;
      }
      if (!/^[iu]/.test(BASIC_TYPES[tag] ?? "")) unsure();
      return sign + (digits.length > 16 ? `0x${digits}` : value);
    });
  }
}

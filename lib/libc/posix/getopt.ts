import { NULL, type Pointer } from "../../value/pointer.ts";
import { Symbols } from "../cxx/symbols.ts";
import { Fields } from "../fields.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, type VariableTable } from "../library_function.ts";
import { Streams } from "../stdio/streams.ts";

const [NO_ARGUMENT, REQUIRED] = [0, 1];
const [UNKNOWN, MISSING] = [..."?:"].map((mark) => mark.charCodeAt(0));
/** The result for a word that is no option, if the program asks for those. */
const OPERAND = 1;

/** A `struct option`. */
interface LongOption {
  readonly index: number;
  readonly name: string;
  readonly takes: number;
  readonly flag: Pointer;
  readonly value: number;
}

/** Where the scan stands between calls, beside `optind`. */
class Progress {
  /** The index of the next letter within a word of short options, or 0 between words. */
  letter = 0;
  /** The operands that were passed over, which end up behind the options. */
  operands = { start: 1, end: 1 };
}

/** One call of `getopt` or `getopt_long`, as glibc has them. */
class Scan {
  readonly #fields: Fields;
  readonly #progress: Progress;
  /** `+` to stop at the first operand, `-` to return operands, or nothing to move them. */
  readonly #order: string;
  readonly #quiet: boolean;
  readonly #letters: string;
  #index: number;

  constructor(readonly libc: Libc, readonly count: number, readonly words: Pointer, spec: string) {
    this.#fields = libc.state(Fields);
    this.#progress = libc.state(Progress);
    const [, order, colon, letters] = /^([+-]?)(:?)(.*)$/s.exec(spec)!;
    [this.#order, this.#quiet, this.#letters] = [order, colon !== "", letters];
    this.#index = this.#fields.int(this.#variable("optind"));
    if (this.#index === 0) [this.#index, this.#progress.letter] = [1, 0];
  }

  #variable(name: string): Pointer {
    return this.libc.state(Symbols).variable(name);
  }

  #word(index: number): Pointer {
    return this.#fields.pointer(this.words, index * this.#fields.word);
  }

  #text(index: number): string {
    return this.libc.buffers.string(this.#word(index));
  }

  #give(argument: Pointer): void {
    this.#fields.setPointer(this.#variable("optarg"), 0, argument);
  }

  #complain(text: string, option: number, result = UNKNOWN): number {
    this.#fields.setInt(this.#variable("optopt"), 0, option);
    if (this.#quiet) return result;
    if (this.#fields.int(this.#variable("opterr")) !== 0) {
      this.libc.state(Streams).standard(2).write(`${this.#text(0)}: ${text}\n`);
    }
    return UNKNOWN;
  }

  /** Moves the options that were read since the operands were passed over in front of those. */
  #gather(): void {
    const { operands } = this.#progress;
    const [start, end] = [operands.start, operands.end].map((at) => Math.min(at, this.#index));
    if (start < end) {
      const words = Array.from({ length: this.#index - start }, (_, at) => this.#word(start + at));
      words.push(...words.splice(0, end - start));
      this.#fields.setPointers(this.words.plus(start * this.#fields.word), words);
    }
    [operands.start, operands.end] = [this.#index - (end - start), this.#index];
  }

  /** Goes to the next word of options. If there is none, gives the call's result. */
  #advance(): number | undefined {
    const { operands } = this.#progress;
    const atOperand = (): boolean =>
      this.#index < this.count && !/^-./s.test(this.#text(this.#index));
    this.#gather();
    while (this.#order === "" && atOperand()) operands.end = ++this.#index;
    if (atOperand()) {
      if (this.#order === "+") return -1;
      this.#give(this.#word(this.#index++));
      return OPERAND;
    }
    if (this.#index < this.count) {
      if (this.#text(this.#index) !== "--") return undefined;
      this.#index++;
      this.#gather();
    }
    this.#index = operands.end = operands.start;
    return -1;
  }

  #short(): number {
    const progress = this.#progress;
    const [word, text] = [this.#word(this.#index), this.#text(this.#index)];
    const letter = text[progress.letter++] ?? ":";
    const code = letter.charCodeAt(0);
    const at = letter === ":" ? -1 : this.#letters.indexOf(letter);
    const colons = at < 0 ? 0 : /^:{0,2}/.exec(this.#letters.slice(at + 1))![0].length;
    const attached = progress.letter < text.length;
    if (attached && colons > 0) this.#give(word.plus(progress.letter));
    if (!attached || colons > 0) [this.#index, progress.letter] = [this.#index + 1, 0];
    if (at < 0) return this.#complain(`invalid option -- '${letter}'`, code);
    if (attached || colons !== REQUIRED) return code;
    if (this.#index >= this.count) {
      return this.#complain(`option requires an argument -- '${letter}'`, code, MISSING);
    }
    this.#give(this.#word(this.#index++));
    return code;
  }

  #options(table: Pointer): LongOption[] {
    const fields = this.#fields;
    const options: LongOption[] = [];
    for (
      let entry = table;
      fields.pointer(entry).address !== 0;
      entry = entry.plus(4 * fields.word)
    ) {
      options.push({
        index: options.length,
        name: this.libc.buffers.string(fields.pointer(entry)),
        takes: fields.int(entry, fields.word),
        flag: fields.pointer(entry, 2 * fields.word),
        value: fields.int(entry, 3 * fields.word),
      });
    }
    return options;
  }

  #long(table: Pointer, found: Pointer): number {
    const [word, text] = [this.#word(this.#index), this.#text(this.#index++)];
    const [given] = text.slice(2).split("=");
    const begun = this.#options(table).filter(({ name }) => name.startsWith(given));
    const option = begun.find(({ name }) => name === given) ?? begun[0];
    if (option === undefined) return this.#complain(`unrecognized option '${text}'`, 0);
    const { name, takes, flag, value, index } = option;
    const rivals = begun.filter((other) =>
      other.takes !== takes || other.flag.address !== flag.address || other.value !== value
    );
    if (name !== given && rivals.length > 0) {
      const names = [option, ...rivals].map(({ name }) => ` '--${name}'`).join("");
      return this.#complain(`option '${text}' is ambiguous; possibilities:${names}`, 0);
    }
    if (text.includes("=")) {
      if (takes === NO_ARGUMENT) {
        return this.#complain(`option '--${name}' doesn't allow an argument`, value);
      }
      this.#give(word.plus(text.indexOf("=") + 1));
    } else if (takes === REQUIRED) {
      if (this.#index >= this.count) {
        return this.#complain(`option '--${name}' requires an argument`, value, MISSING);
      }
      this.#give(this.#word(this.#index++));
    }
    if (found.address !== 0) this.#fields.setInt(found, 0, index);
    if (flag.address === 0) return value;
    this.#fields.setInt(flag, 0, value);
    return 0;
  }

  #next(table: Pointer, found: Pointer): number {
    if (this.#progress.letter === 0) {
      const result = this.#advance();
      if (result !== undefined) return result;
      if (table.address !== 0 && this.#text(this.#index).startsWith("--")) {
        return this.#long(table, found);
      }
      this.#progress.letter = 1;
    }
    return this.#short();
  }

  /** Reads one option. `found` gets the index of a long one in its `table`. */
  run(table: Pointer, found: Pointer): number {
    this.#give(NULL);
    const result = this.#next(table, found);
    this.#fields.setInt(this.#variable("optind"), 0, this.#index);
    return result;
  }
}

/** `getopt.h`. */
export function optionFunctions(): FunctionTable {
  const scan =
    (order: string) =>
    (libc: Libc) =>
    (count: number, words: Pointer, spec: Pointer, table = NULL, found = NULL): number =>
      new Scan(libc, count, words, libc.buffers.string(spec).replace(/^(?![+-])/, order))
        .run(table, found);
  return {
    "getopt": leaf("int(int, ptr, ptr)", scan("")),
    "__posix_getopt": leaf("int(int, ptr, ptr)", scan("+")),
    "getopt_long": leaf("int(int, ptr, ptr, ptr, ptr)", scan("")),
  };
}

/** The variables of `getopt.h`. */
export function optionVariables(): VariableTable {
  const int = (value: number): VariableTable[string] => (libc) => ({
    size: 4,
    initialize: (variable) => libc.state(Fields).setInt(variable, 0, value),
  });
  return {
    "optind opterr": int(1),
    "optopt": int(UNKNOWN),
    "optarg": (libc) => ({ size: libc.size.bits / 8 }),
  };
}

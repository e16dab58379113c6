/**
 * Stands in for `@std/cli/parse-args` where JSR is out of reach. It imports nothing, because every
 * run loads it. Defaults and dotted names are left out. A cluster is either letters, as in
 * `-abc`, or one letter and a number, as in `-j4`.
 *
 * @module
 */

type Names = string | readonly string[];

/** How to read a command line. */
export interface ParseOptions {
  /** Options whose value stays text. `"_"` keeps the operands as text too. */
  string?: Names;
  /** Options that take no value, and are false when absent. */
  boolean?: Names;
  /** Options that can be repeated, and give an array. */
  collect?: Names;
  /** Options that `--no-NAME` sets to false. */
  negatable?: Names;
  /** Further names of an option. */
  alias?: Readonly<Record<string, Names>>;
  /** Whether the first operand ends the options. */
  stopEarly?: boolean;
  /** Whether what follows `--` goes under the key `--`, and not among the operands. */
  "--"?: boolean;
  /** Sees each operand and each undeclared option; returning false drops it. */
  unknown?: (arg: string, key?: string, value?: unknown) => unknown;
}

/** The options by name, and the operands under `_`. */
export interface Args {
  [name: string]: unknown;
  _: (string | number)[];
  "--"?: string[];
}

const OPTION = /^(--?)(.+?)(?:=(.*))?$/s;
const SHORT_WITH_NUMBER = /^(-)([a-z])(-?\d.*)$/i;
const NUMERAL = /^(0x[\da-f]+|[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)$/i;

function list(names: Names = []): readonly string[] {
  return typeof names === "string" ? [names] : names;
}

/** Splits a command line into options and operands. */
export function parseArgs(args: readonly string[], options: ParseOptions = {}): Args {
  const families = Object.entries(options.alias ?? {}).map(([name, more]) => [name, ...list(more)]);
  const spellings = (name: string): string[] => families.find((f) => f.includes(name)) ?? [name];
  const declared = (names?: Names): Set<string> => new Set(list(names).flatMap(spellings));
  const texts = declared(options.string);
  const switches = declared(options.boolean);
  const repeated = declared(options.collect);
  const negatable = declared(options.negatable);
  const known = new Set([...texts, ...switches, ...repeated, ...families.flat()]);
  const found = new Map<string, unknown>();
  const operands: (string | number)[] = [];

  const typed = (name: string, text: string): string | number =>
    !texts.has(name) && NUMERAL.test(text) ? Number(text) : text;
  const bare = (name: string): string | boolean => texts.has(name) ? "" : true;

  function record(arg: string, name: string, given: string | boolean): void {
    if (!known.has(name) && options.unknown?.(arg, name, given) === false) return;
    const value = typeof given === "string" ? typed(name, given) : given;
    const earlier = found.get(name);
    const all = repeated.has(name) ? [...Array.isArray(earlier) ? earlier : [], value] : value;
    for (const spelling of spellings(name)) found.set(spelling, all);
  }

  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const queue = args.slice(0, end);

  /** The value of an option written without `=`, taken from the next argument if that is one. */
  function following(name: string, short: boolean): string | boolean {
    const next = queue[0];
    if (!next || (next.startsWith("-") && !(short && next === "-"))) return bare(name);
    if (switches.has(name) && next !== "true" && next !== "false") return true;
    queue.shift();
    return switches.has(name) ? next === "true" : next;
  }

  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, dashes, word, value] = SHORT_WITH_NUMBER.exec(arg) ?? OPTION.exec(arg) ?? [];
    if (dashes === undefined) {
      if (options.unknown?.(arg) !== false) operands.push(typed("_", arg));
      if (options.stopEarly) operands.push(...queue.splice(0));
      continue;
    }
    const names = dashes === "--" ? [word] : [...word];
    const name = names.pop() ?? word;
    for (const letter of names) record(arg, letter, bare(letter));
    if (value !== undefined) record(arg, name, switches.has(name) ? value !== "false" : value);
    else if (name.startsWith("no-") && negatable.has(name.slice(3))) {
      record(arg, name.slice(3), false);
    } else record(arg, name, following(name, dashes === "-"));
  }

  for (const name of switches) {
    if (!found.has(name)) found.set(name, repeated.has(name) ? [] : false);
  }
  for (const name of texts) if (repeated.has(name) && !found.has(name)) found.set(name, []);
  const rest = args.slice(end + 1);
  const named = Object.fromEntries(found);
  return options["--"]
    ? { ...named, _: operands, "--": rest }
    : { ...named, _: [...operands, ...rest] };
}

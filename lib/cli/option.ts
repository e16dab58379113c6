/** What an option is. Parser, help, completions and the config file all derive from such rows. */

/** One row of an option table. */
export type Option =
  & {
    /** One line, without a full stop. */
    readonly help: string;
    /** A letter that stands for it. */
    readonly short?: string;
    /** What help and the schema say holds if it is not given. The parser does not fill it in. */
    readonly default?: boolean | number | string;
  }
  & (
    /** `--name`, `--name=false` or `--no-name`. */
    | { readonly kind: "switch" }
    /** A whole number, by default from 0 to 2^53 - 1. */
    | { readonly kind: "count"; readonly min?: number; readonly max?: number }
    /** A whole number of 64 bits. */
    | { readonly kind: "word" }
    /** One of some words; with `repeat`, any of them, separated by commas. */
    | { readonly kind: "choice"; readonly choices: readonly string[]; readonly repeat?: true }
    /** `placeholder` stands for it in help. `bare` is its value when no `=` follows its name. */
    | {
      readonly kind: "text" | "file" | "folder";
      readonly placeholder: string;
      readonly repeat?: true;
      readonly bare?: string;
    }
  );

/** Options by their name in camel case: `maxSteps` is `--max-steps`. */
export type OptionTable = Readonly<Record<string, Option>>;

/** Any one value of an option. */
export type OptionValue = boolean | number | bigint | string;

type One<O> = O extends { kind: "switch" } ? boolean
  : O extends { kind: "count" } ? number
  : O extends { kind: "word" } ? bigint
  : O extends { choices: readonly (infer Choice)[] } ? Choice
  : string;

/** The options of a table that were given, with their values. */
export type OptionValues<Table> = {
  readonly [Key in keyof Table]?: Table[Key] extends { repeat: true } ? One<Table[Key]>[]
    : One<Table[Key]>;
};

/** The name of an option on the command line and in a config file, without dashes. */
export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Whether an option can be given more than once. */
export function repeats(option: Option): boolean {
  return "repeat" in option;
}

/** Whether an option's value may be the next argument. */
export function needsValue(option: Option): boolean {
  return option.kind !== "switch" && !("bare" in option);
}

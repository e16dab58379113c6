import { parse } from "@std/jsonc";
import { decodeText } from "../read/decode_text.ts";
import { CommandError } from "./command_error.ts";
import { configOptions } from "./config_schema.ts";
import { readInput } from "./input.ts";
import { type Option, type OptionValue, repeats } from "./option.ts";
import { parseValue } from "./parse_value.ts";
import { suggest } from "./suggest.ts";

/** The JSON type that each kind of option takes, and its name in a message. */
const TYPES: Readonly<Record<Option["kind"], readonly [types: RegExp, name: string]>> = {
  switch: [/boolean/, "true or false"],
  count: [/number/, "a number"],
  word: [/number|string/, "a number"],
  choice: [/string/, "a string"],
  text: [/string/, "a string"],
  file: [/string/, "a string"],
  folder: [/string/, "a string"],
};

function values(label: string, option: Option, given: unknown): OptionValue[] {
  if ("bare" in option && typeof given === "boolean") return given ? [option.bare ?? ""] : [];
  const [types, name] = TYPES[option.kind];
  if (!types.test(typeof given)) {
    throw new CommandError(`${label} takes ${name}, not ${JSON.stringify(given)}`);
  }
  if (option.kind === "word" && typeof given === "number" && given > Number.MAX_SAFE_INTEGER) {
    throw new CommandError(`${label} is too large for a JSON number; write it as a string`);
  }
  return parseValue(label, option, `${given}`);
}

function parseObject(name: string, text: string): object {
  let json: unknown;
  try {
    json = parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw new CommandError(`${name} is not JSON: ${error.message.replace(/\s+/g, " ")}`);
  }
  if (typeof json === "object" && json !== null && !Array.isArray(json)) return json;
  throw new CommandError(`${name} must hold one object, such as {"max-steps": 1000}`);
}

/** The options in a config file, by their keys. */
export function readConfig(path: string): Map<string, OptionValue | OptionValue[]> {
  const { name: file, bytes } = readInput(path);
  const known = configOptions();
  const options = new Map<string, OptionValue | OptionValue[]>();
  for (const [name, given] of Object.entries(parseObject(file, decodeText(bytes)))) {
    if (name === "$schema") continue;
    const row = known.get(name);
    if (row === undefined) {
      throw new CommandError(
        `${file}: unknown option "${name}"${suggest(name, [...known.keys()])}`,
      );
    }
    const [key, option] = row;
    const label = `${file}: "${name}"`;
    if (repeats(option) && !Array.isArray(given)) {
      throw new CommandError(`${label} takes an array, not ${JSON.stringify(given)}`);
    }
    const all = (repeats(option) ? given : [given])
      .flatMap((each: unknown) => values(label, option, each));
    if (all.length > 0) options.set(key, repeats(option) ? all : all[0]);
  }
  return options;
}

import { CommandError } from "./command_error.ts";
import type { Option, OptionValue } from "./option.ts";
import { suggest } from "./suggest.ts";

function wholeNumber(name: string, text: string, min: bigint, max: bigint): bigint {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : -1n;
  if (value >= min && value <= max) return value;
  const range = value < min && max >= Number.MAX_SAFE_INTEGER ? `${min} up` : `${min} to ${max}`;
  throw new CommandError(`${name} takes a whole number from ${range}, not '${text}'`);
}

/** The values that a text gives an option: one, or a list of choices. `name` is for messages. */
export function parseValue(name: string, option: Option, text: string): OptionValue[] {
  switch (option.kind) {
    case "switch":
      if (/^(true|false|0|1)$/i.test(text)) return [/^[t1]/i.test(text)];
      throw new CommandError(`${name} takes true or false, not '${text}'`);
    case "count": {
      const { min = 0, max = Number.MAX_SAFE_INTEGER } = option;
      return [Number(wholeNumber(name, text, BigInt(min), BigInt(max)))];
    }
    case "word":
      return [wholeNumber(name, text, 0n, 2n ** 64n - 1n)];
    case "choice":
      return (option.repeat ? text.split(",") : [text]).map((word) => {
        const { choices } = option;
        if (choices.includes(word)) return word;
        const hint = suggest(word, choices);
        throw new CommandError(`${name} takes ${choices.join(", ")}, not '${word}'${hint}`);
      });
    default:
      if (text !== "" || option.kind === "text") return [text];
      throw new CommandError(`${name} needs a ${option.kind}`);
  }
}

/** What a config file may hold. @module */
import { COMMANDS, RUN } from "./commands.ts";
import { flagName, type Option, repeats } from "./option.ts";

/** The options of all commands by their name, each with its key. A command uses those it has. */
export function configOptions(): Map<string, readonly [key: string, option: Option]> {
  const rows = [RUN, ...COMMANDS.values()].flatMap(({ options }) => Object.entries(options));
  const options = new Map<string, readonly [string, Option]>();
  for (const row of rows) if (!options.has(flagName(row[0]))) options.set(flagName(row[0]), row);
  return options;
}

function valueSchema(option: Option): object {
  switch (option.kind) {
    case "switch":
      return { type: "boolean" };
    case "count":
      return {
        type: "integer",
        minimum: option.min ?? 0,
        maximum: option.max ?? Number.MAX_SAFE_INTEGER,
      };
    case "word":
      return {
        anyOf: [
          { type: "integer", minimum: 0, maximum: Number.MAX_SAFE_INTEGER },
          { type: "string", pattern: "^([0-9]+|0[xX][0-9a-fA-F]+)$" },
        ],
      };
    case "choice":
      return { enum: option.choices };
    default:
      return "bare" in option
        ? { anyOf: [{ type: "string" }, { type: "boolean" }] }
        : { type: "string" };
  }
}

/** The content of `schemas/config.schema.json`. */
export function configSchema(): object {
  const properties = [...configOptions()].map(([name, [, option]]) => [name, {
    description: `${option.help}.`,
    ...repeats(option) ? { type: "array", items: valueSchema(option) } : valueSchema(option),
    ...option.default === undefined ? {} : { default: option.default },
  }]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "llubi options",
    description: "The file that --config reads. Each command uses the options that it has.",
    type: "object",
    properties: { $schema: { type: "string" }, ...Object.fromEntries(properties) },
    additionalProperties: false,
  };
}

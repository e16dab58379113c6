import type { OptionTable, OptionValues } from "./option.ts";

/** Does a command's work, and gives its exit status. It may throw a `CommandError` or a `LoadError`. */
export type Action<Table> = (
  options: OptionValues<Table>,
  operands: readonly string[],
) => number | Promise<number>;

/** One row of the command table. */
export interface Command<Table extends OptionTable = OptionTable> {
  /** One line, without a full stop. */
  readonly summary: string;
  /** What follows the options in its usage line, such as `A B`. */
  readonly operands: string;
  /** The least and the most operands that it takes. */
  readonly arity: readonly [number, number];
  /** The words that an operand can be; without them, operands are files. */
  readonly operandChoices?: readonly string[];
  /** Further paragraphs of its help, such as on exit statuses. */
  readonly details?: readonly string[];
  /** Command lines, each with what it does. */
  readonly examples: readonly (readonly [command: string, meaning: string])[];
  /** Its options, apart from `COMMON_OPTIONS`. */
  readonly options: Table;
  /** Its exit status after a bad option or an error. */
  readonly errorStatus: number;
  /** Loads its code, by a literal dynamic import so that other commands start without it. */
  load(): Promise<Action<Table>>;
}

/** A command whose action is checked against its options, as a row among others. */
export function command<const Table extends OptionTable>(row: Command<Table>): Command {
  // The parser gives an action only what the same row's table describes.
  return row as unknown as Command;
}

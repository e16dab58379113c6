import type { Option } from "../option.ts";

/** What a shell needs to know of a command. */
export interface Completable {
  readonly name: string;
  readonly summary: string;
  /** Its options, by their names without dashes. */
  readonly flags: readonly (readonly [name: string, option: Option])[];
  /** The words that an operand can be; undefined for files. */
  readonly operands: readonly string[] | undefined;
}

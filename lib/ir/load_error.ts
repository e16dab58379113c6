/** Where in an input something is wrong. Line and column count from 1. */
export interface InputPosition {
  /** The name of the input. */
  readonly file: string;
  /** Absent for bitcode. */
  readonly line?: number;
  /** Absent for bitcode. */
  readonly column?: number;
  /** The text of the line. */
  readonly sourceLine?: string;
}

/**
 * Input that is no valid module: bad syntax, corrupt bitcode, a verifier or linker failure.
 *
 * @example
 * ```ts
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { LoadError, readModule } from "../../mod.ts";
 *
 * const error = assertThrows(() => readModule("\n@g = global i8 x", { name: "g.ll" }), LoadError);
 * assertEquals([error.position.file, error.position.line], ["g.ll", 2]);
 * ```
 */
export class LoadError extends Error {
  /** The name of the class. */
  override name = "LoadError";

  /** `reason` is one line without the position, which `message` adds. */
  constructor(readonly reason: string, readonly position: InputPosition) {
    const { file, line, column } = position;
    super(`${[file, line, column].filter((part) => part !== undefined).join(":")}: ${reason}`);
  }
}

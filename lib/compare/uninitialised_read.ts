import type { EventHandler } from "../interpreter/events.ts";
import type { Instruction } from "../ir/instructions.ts";
import type { Module } from "../ir/module.ts";
import { useLists } from "../ir/uses.ts";
import { SHADOW } from "../memory/arena.ts";
import type { Site } from "../value/site.ts";
import type { Runner } from "./runner.ts";
import { PLAIN } from "./variation.ts";

/** Compilers set a bit-field by loading its word, which may be all uninitialised, and masking it. */
function updatesBitField(load: Instruction, users: readonly Instruction[][]): boolean {
  return users[load.slot].length > 0 &&
    users[load.slot].every(({ opcode, operands }) =>
      opcode === "and" && operands[1].kind === "integer"
    );
}

/**
 * The first load, up to a step, that gets no initialised byte. Loads that take in padding, or that
 * begin the update of a bit-field, do not count: front ends emit those for sound programs.
 */
export function findUninitialisedRead(
  runner: Runner,
  module: Module,
  lastStep: number,
): Site | undefined {
  let found: Site | undefined;
  const excused = new Set<Site>();
  runner.run(module, PLAIN, (): EventHandler => ({
    lastStep,
    onMemory({ op, pointer, size }, context): void {
      const { site, memory } = context;
      const body = site?.function.body;
      if (op !== "load" || site === undefined || body === undefined || size === 0) return;
      const start = memory.access(pointer, size, 1, false);
      for (let at = 0; at < size; at++) {
        if (start < 0 || memory.arena.shadow[start + at] !== SHADOW.uninitialised) return;
      }
      if (excused.has(site) || updatesBitField(site.instruction, useLists(body))) excused.add(site);
      else {
        found ??= site;
        context.stop();
      }
    },
  }));
  return found;
}

/** The `memory` attribute. @module */
import type { Maker } from "../../memory/allocator.ts";
import type { Activation } from "./activation.ts";
import { type Effects, MAY } from "./contract.ts";
import type { Unreadable } from "./loan.ts";
import { type Access, breach, modifies } from "./pledge.ts";
import { isFromInteger } from "./tag.ts";

/** An object, as far as promises about it go. */
export interface Target {
  readonly maker: Maker;
  /** When it was made; a call that began no later owns it. */
  readonly born: number;
  /** For an alloca or a `byval` copy, the call whose frame holds it. */
  readonly owner: Activation | undefined;
}

function allowed(effects: Effects, call: Activation, access: Access, target: Target): number {
  const { maker, owner } = target;
  // A `byval` copy belongs to the caller, who cannot see it being read.
  if (owner === call) return effects.argument | MAY.read;
  if (call.usedBy === access) return effects.argument;
  let may = effects.other;
  if (isFromInteger(access.pointer)) may |= effects.argument;
  if (maker.kind === "host") may |= effects.errno;
  // What another module's code reaches may be inaccessible to the one that made the promise.
  if (access.site?.function.file !== effects.file) may |= effects.inaccessible;
  return may;
}

/**
 * Holds an access to the `memory` of each running call that is older than its object. Gives the
 * bytes that read as poison: those that may only be written, and are not yet.
 */
export function checkEffects(
  innermost: Activation | undefined,
  access: Access,
  target: Target,
): Unreadable[] {
  const { kind, pointer: { address }, size, site } = access;
  const unreadable: Unreadable[] = [];
  for (let call = innermost; call && call.start > target.born; call = call.caller?.limiting) {
    for (const effects of call.contract.effects) {
      const may = allowed(effects, call, access, target);
      const { pledge } = effects;
      if (modifies(access) ? (may & MAY.write) === 0 : may === 0 && kind !== "copy") {
        const argument = call.usedBy === access || target.owner === call;
        const where = argument ? "argument memory" : "memory other than its arguments'";
        const how = `it may not ${modifies(access) ? "change" : "read"} ${where}`;
        breach("memory-effects-violation", pledge, access, how);
      }
      if (may !== MAY.write) continue;
      if (kind === "write") call.written.add(address, size, site, true);
      else if (kind !== "free") {
        for (const range of call.written.gaps([address, address + size])) {
          unreadable.push({ range, pledge });
        }
      }
    }
  }
  return unreadable;
}

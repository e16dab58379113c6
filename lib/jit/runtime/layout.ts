import { HEADER } from "../../memory/arena.ts";

/** Offsets of the tier's own part of the arena. It is not cleared between contexts. */
export const AREA: Readonly<Record<"draws" | "found" | "mailbox" | "ready" | "exposed", number>> = {
  /** i32: the low bits of `Random.draws`. */
  draws: HEADER.tier,
  /** i64: the handle for the address that was looked up last. */
  found: HEADER.tier + 8,
  /** Values on their way between compiled code and the interpreter. */
  mailbox: HEADER.tier + 16,
  /** A byte for each entry of the function table: whether it holds code yet. */
  ready: 1 << 21,
  /** Up to the end: handles of exposed objects, by a hash of an address in them. Only a guess. */
  exposed: 1 << 23,
};

/** The offset in `AREA.exposed` for an address is `address >> shift & mask`. */
export const EXPOSED_HASH = { shift: 1, mask: (1 << 23) - 8 } as const;

/**
 * One i64 goes into each compiled function and comes out again. Its low half is the fuel: the steps
 * that may still run, or -1 while the frames are being handed to the interpreter. Its high half has
 * two counters, of depth and of host stack, each of which sets its top bit when it runs over.
 */
export const ROOM = {
  /** A counter starts from this, less the room that there is. */
  full: 0x7fff,
  stackShift: 16,
  /** The bytes of host stack that count as one. */
  stackUnit: 32,
  overrun: 0x80008000,
} as const;

import { printType } from "../../ir/print/print_type.ts";
import type { Type } from "../../ir/types.ts";
import { Poison } from "../../value/value.ts";
import type { Call } from "./call_recorder.ts";
import type { Counterparts } from "./counterparts.ts";
import {
  type Datum,
  type DatumReader,
  Place,
  type Tracked,
  UNINITIALISED,
  VARIES,
} from "./datum.ts";

/** A byte that the optimised call leaves other than the original does. */
export interface StoreDifference {
  /** Of the optimised run. */
  readonly object: Tracked;
  readonly offset: number;
  /** Undefined if the original call does not touch it. */
  readonly expected: Datum | undefined;
  readonly actual: Datum;
}

/** An object of the optimised run, and where in it an object of the original run starts. */
interface Image {
  readonly object: Tracked;
  readonly shift: number;
}

function sameType(a: Type | undefined, b: Type | undefined): boolean {
  return a === b || a !== undefined && b !== undefined && printType(a) === printType(b);
}

/**
 * A call of the original run beside one of the optimised run. Globals correspond by name. Other
 * objects do by how the calls reach them, as their names and addresses do not survive optimisation.
 */
export class CallPair {
  /** Whether some input of the optimised call could not be held against the original's. */
  doubtful: boolean;
  /** Whether an argument of the original has no counterpart that is used. */
  lostArguments = false;
  readonly #images = new Map<Tracked, Image>();

  constructor(
    readonly before: Call,
    readonly after: Call,
    readonly counterparts: Counterparts,
    readonly reader: DatumReader,
  ) {
    this.doubtful = after.hidden;
  }

  #twin({ symbol }: Tracked): Tracked | undefined {
    const twin = symbol && this.counterparts.twin(symbol, this.counterparts.after);
    if (twin === undefined || twin.kind === "alias") return undefined;
    if (twin.kind === "function" && !twin.addressTaken) return undefined;
    return this.reader.object(this.reader.context.globals.pointer(twin));
  }

  #refines(a: Datum, b: Datum): boolean {
    if (a instanceof Poison || a === UNINITIALISED) return true;
    if (Array.isArray(b)) {
      return b.every((part, at) => this.#refines(Array.isArray(a) ? a[at] ?? VARIES : a, part));
    }
    if (b instanceof Poison) return false;
    if (a === VARIES || b === VARIES) return true;
    if (b === UNINITIALISED) return false;
    if (a instanceof Place && b instanceof Place) {
      const twin = this.#images.has(a.object) ? undefined : this.#twin(a.object);
      const image = this.#images.get(a.object) ??
        { object: twin ?? b.object, shift: twin ? 0 : b.offset - a.offset };
      this.#images.set(a.object, image);
      return image.object === b.object && a.offset + image.shift === b.offset &&
        (b.live || !a.live);
    }
    // A pointer may be copied as an integer, whose bytes say nothing here. Null is no such copy.
    if (a instanceof Place || b instanceof Place) return a !== 0n && b !== 0n;
    if (typeof a === typeof b) return Object.is(a, b);
    return (a === 0n ? b : b === 0n ? a : 0) === 0;
  }

  /** Parameters may have been dropped, or replaced by what they pointed to. */
  #argumentsAgree(): boolean {
    const { before, after, counterparts } = this;
    const [old, own] = [before, after].map((call) => call.function.body?.arguments ?? []);
    const kept = before.types.length === after.types.length &&
      before.types.every((type, at) => sameType(type, after.types[at]));
    this.lostArguments = !kept;
    let next = 0;
    return after.args.every((value, at) => {
      if (at < own.length && !counterparts.isUsed(after.function, at)) {
        return this.lostArguments = true;
      }
      if (kept) return this.#refines(before.args[at], value);
      const name = own[at]?.name;
      const named = name ? old.findIndex((parameter) => parameter.name === name) : -1;
      if (named >= 0) return this.#refines(before.args[named], value);
      const found = before.args.findIndex((given, index) =>
        index >= next && sameType(before.types[index], after.types[at]) &&
        this.#refines(given, value)
      );
      if (found >= 0) next = found + 1;
      else if (before.args.some((given) => given instanceof Place)) this.doubtful = true;
      else return false;
      return true;
    });
  }

  #bindGlobals(objects: Iterable<Tracked>): void {
    for (const object of objects) {
      const twin = this.#images.has(object) ? undefined : this.#twin(object);
      if (twin !== undefined) this.#images.set(object, { object: twin, shift: 0 });
    }
  }

  /** Whether the arguments agree, and each byte that both calls read. */
  inputsAgree(): boolean {
    const { before, after } = this;
    if (!this.#argumentsAgree()) return false;
    this.#bindGlobals(before.reads.keys());
    const reached = new Set<Tracked>();
    // A pointer that is read adds its object to the map, and so to this loop.
    for (const [object, image] of this.#images) {
      reached.add(image.object);
      const theirs = after.reads.get(image.object);
      if (theirs === undefined) continue;
      for (const [offset, byte] of before.reads.get(object) ?? []) {
        const other = theirs.get(offset + image.shift);
        if (other !== undefined && !this.#refines(byte, other)) return false;
      }
    }
    for (const object of after.reads.keys()) {
      const { symbol } = object;
      if (reached.has(object) || symbol?.kind !== "variable" || symbol.isConstant) continue;
      this.doubtful ||= this.counterparts.twin(symbol, this.counterparts.before) === undefined;
    }
    return true;
  }

  /** A result that the caller does not use may have been dropped, or replaced by poison. */
  resultsAgree(): boolean {
    const { before, after } = this;
    if (before.result === undefined || after.result === undefined) return true;
    if (!sameType(before.function.valueType.result, after.function.valueType.result)) return true;
    const { site } = after;
    return this.#refines(before.result, after.result) ||
      site !== undefined && !this.counterparts.isUsed(site.function, site.instruction.slot);
  }

  /** Ask while the optimised run stands at the end of its call. */
  storeDifferences(): StoreDifference[] {
    const { before, after, reader, counterparts } = this;
    const { objects } = reader.context.memory;
    const differences: StoreDifference[] = [];
    const covered = new Map<Tracked, Set<number>>();
    this.#bindGlobals(before.writes.keys());
    for (const [original, { object, shift }] of this.#images) {
      if (!objects.isLive(object.start)) continue;
      const size = objects.size(object.start.slot);
      const seen = covered.get(object) ?? new Set();
      covered.set(object, seen);
      const [read, written] = [before.reads, before.writes].map((bytes) => bytes.get(original));
      for (const at of [...written?.keys() ?? [], ...read?.keys() ?? []]) {
        const offset = at + shift;
        const expected = written?.get(at) ?? read?.get(at);
        if (expected === undefined || offset < 0 || offset >= size || seen.has(offset)) continue;
        if (!written?.has(at) && !after.writes.get(object)?.has(offset)) continue;
        seen.add(offset);
        const actual = reader.byte(object, offset);
        if (!this.#refines(expected, actual)) {
          differences.push({ object, offset, expected, actual });
        }
      }
    }
    for (const [object, bytes] of after.writes) {
      const { symbol, birth } = object;
      const seen = covered.get(object);
      const known = seen !== undefined || symbol && counterparts.twin(symbol, counterparts.before);
      if (!known || birth >= after.number) continue;
      for (const [offset, actual] of bytes) {
        const old = after.reads.get(object)?.get(offset);
        if (seen?.has(offset) || old !== undefined && unchanged(old, actual)) continue;
        differences.push({ object, offset, expected: undefined, actual });
      }
    }
    return differences;
  }
}

function unchanged(old: Datum, now: Datum): boolean {
  if (!(old instanceof Place && now instanceof Place)) return old === now;
  return old.object === now.object && old.offset === now.offset;
}

import type { Label } from "../wasm/function_builder.ts";
import type { Emitter } from "./emitter.ts";
import type { KnownObject, Lanes } from "./lane.ts";
import type { Expr } from "../wasm/expression.ts";

/** Keeps only the entries of `kept` that `other` has too. */
export function intersect<K, V>(kept: Map<K, V>, other: ReadonlyMap<K, V>): void {
  for (const [key, value] of kept) if (other.get(key) !== value) kept.delete(key);
}

/** A place that paths come to, with values: the start of a block, or the end of a call. */
export class Join {
  /** The values, once a path has come. */
  values: readonly Lanes[] | undefined = undefined;
  #owed = 0;
  #live = new Map<Expr, KnownObject>();

  /** Without `homes` for the values, at most one path comes, and all that it knows stays known. */
  constructor(readonly emit: Emitter, readonly homes: readonly Lanes[] | undefined) {}

  /** Ends a path. Its guards, those of `guardFit` too, are done. `moves` are further moves. */
  arrive(label: Label, values: readonly Lanes[], moves: readonly [Lanes, Lanes][] = []): void {
    const { emit, homes } = this;
    if (!emit.code.reachable) return;
    emit.countDraws();
    if (homes !== undefined) {
      emit.payFuel();
      emit.move([...homes.map((home, at) => [home, values[at]] as const), ...moves]);
    }
    if (this.values === undefined) this.#live = new Map(emit.live);
    else intersect(this.#live, emit.live);
    this.values = homes ?? values;
    this.#owed = emit.owed;
    emit.code.br(label);
  }

  /** Takes up what holds on all the paths that have come. */
  enter(): void {
    this.emit.owed = this.#owed;
    this.emit.live = new Map(this.#live);
  }
}

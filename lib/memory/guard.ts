import type { Pointer, PointerDetail } from "../value/pointer.ts";
import type { Poison } from "../value/value.ts";

/** Bytes of a read, from its start, that are to be read as poison. */
export interface Withheld {
  readonly offset: number;
  readonly size: number;
  readonly poison: Poison;
}

/** Holds memory to further rules, and may end the run. It learns of writes as a listener does. */
export interface Guard {
  /** Marks the pointers that are made from integers. */
  readonly fromInteger: PointerDetail;
  /** A load, or a copy to `target`, is about to read a live object. */
  read(pointer: Pointer, size: number, target?: Pointer): Withheld[];
  /** A pointer to a live object is said to be dereferenceable. */
  claim(pointer: Pointer, size: number): void;
  /** A pointer's provenance is exposed. */
  exposed(pointer: Pointer): void;
}

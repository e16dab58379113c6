import { Footprint } from "./footprint.ts";
import { type Access, breach, type Pledge } from "./pledge.ts";

/** The promise that two sets of accesses, inside and outside, share no byte that either writes. */
export class Separation {
  readonly #inside = new Footprint();
  readonly #outside = new Footprint();

  /** `sides` describes an access inside and one outside. */
  constructor(readonly pledge: Pledge, readonly sides: readonly [string, string]) {}

  /** Records a read or a write. Ends the run if it meets one of the other set. */
  add(access: Access, inside: boolean): void {
    const { pointer: { address }, size, site } = access;
    const write = access.kind === "write";
    const earlier = (inside ? this.#outside : this.#inside).conflict(address, size, write);
    if (earlier !== undefined) {
      const [now, then] = inside ? this.sides : this.sides.toReversed();
      const verb = earlier.write ? "written" : "read";
      const how = `it is ${now}, and the same memory was ${verb} ${then}`;
      const note = { text: `The memory was ${verb}`, site: earlier.site };
      breach("noalias-violation", this.pledge, access, how, note);
    }
    (inside ? this.#inside : this.#outside).add(address, size, site, write);
  }
}

import type { CallPlan } from "../call_plan.ts";
import type { Frame } from "../frame.ts";
import type { Contract } from "./contract.ts";
import { Footprint } from "./footprint.ts";
import type { Loan } from "./loan.ts";
import type { Access, Pledge } from "./pledge.ts";
import type { Scopes } from "./scopes.ts";

/** One running call, of a defined function or of one of the host's. */
export class Activation {
  readonly loans: Loan[] = [];
  /** This or the nearest caller that limits its effects with `memory`. */
  readonly limiting: Activation | undefined;
  /** This or the nearest caller that is `nofree`. */
  readonly keeping: Activation | undefined;
  /** The nearest caller in which alias scopes were declared when it made its call. */
  readonly scoped: Activation | undefined;
  /** `nocreateundeforpoison`, if it has that and no argument was poison. */
  owesValue: Pledge | undefined = undefined;
  /** The alias scopes that it has declared. */
  scopes: Scopes | undefined = undefined;
  /** The latest access that was based on one of its arguments. */
  usedBy: Access | undefined = undefined;
  /** What it wrote where `memory` allows no reading, which it may therefore read after all. */
  readonly written: Footprint = new Footprint();

  /** `start` is its time of birth: younger objects are its own. A host function has no `frame`. */
  constructor(
    readonly caller: Activation | undefined,
    readonly plan: CallPlan,
    readonly contract: Contract,
    readonly start: number,
    readonly frame: Frame | undefined,
  ) {
    this.limiting = contract.effects.length > 0 ? this : caller?.limiting;
    this.keeping = contract.nofree !== undefined ? this : caller?.keeping;
    this.scoped = caller?.scopes !== undefined ? caller : caller?.scoped;
  }
}

import type { Code } from "../interpreter/code.ts";
import { Outline } from "./analysis/outline.ts";
import { type PoisonFlow, poisonFlow } from "./analysis/poison_flow.ts";
import type { Bridge } from "./runtime/bridge.ts";
import { AREA } from "./runtime/layout.ts";
import type { Exported } from "./runtime/linker.ts";
import type { Codec, SlotParcel } from "./runtime/mailbox.ts";
import { Worth } from "./worth.ts";

/** How compiled code calls a function. If that has to change, the function gets a new `Callee`. */
export interface Callee {
  readonly profile: Profile;
  /** Its entry in the function table. */
  readonly index: number;
  /** Undefined for a parameter that is never read, and so not passed. */
  readonly parameters: readonly (Codec | undefined)[];
  readonly result: Codec | undefined;
  /** Whether its entry holds code. */
  ready: boolean;
}

/** The code of a unit, as the interpreter enters it. */
export interface CompiledUnit {
  /** From the fuel and the counters: the fuel that is left, or -1 if frames were handed back. */
  readonly enter: Exported;
  /** The slots that it wants in the mailbox. */
  readonly inputs: readonly SlotParcel[];
  /** For the function's result, at the start of the mailbox. */
  readonly result: Codec | undefined;
  /** The fuel, and the further frames, that it must have room for. */
  readonly margin: number;
  readonly depth: number;
}

/** A function from its entry, or from the head of one of its loops. */
export class Unit {
  /** The time, in steps, that was lost for want of code, or of better code. */
  heat = 0;
  /** How often it was compiled. */
  generation = 0;
  compiled: CompiledUnit | undefined = undefined;
  /** Whether it cannot be compiled. */
  impossible = false;

  constructor(readonly profile: Profile, readonly pc: number) {}
}

/** What a run has shown of one function, and what was compiled of it. */
export class Profile {
  readonly worth: Worth = new Worth();
  /** The instructions whose guards may fail, and which are then handed to the interpreter. */
  readonly careful: Set<number> = new Set();
  /** Slots in which poison was found when compiled code was entered or left. */
  readonly poisonous: Set<number> = new Set();
  readonly #units = new Map<number, Unit>();
  #outline: Outline | undefined = undefined;
  #callee: Callee | undefined = undefined;

  constructor(readonly profiles: Profiles, readonly code: Code) {}

  get outline(): Outline {
    return this.#outline ??= new Outline(this.code);
  }

  /** The unit that begins at an instruction. */
  unit(pc: number): Unit {
    let unit = this.#units.get(pc);
    if (unit === undefined) this.#units.set(pc, unit = new Unit(this, pc));
    return unit;
  }

  poisonFlow(): PoisonFlow {
    return poisonFlow(this.outline, this.poisonous);
  }

  /** How its result is held, given where poison is expected. */
  resultCodec({ result }: PoisonFlow): Codec | undefined {
    const type = this.code.function.valueType.result;
    return type.kind === "void" ? undefined : this.profiles.bridge.mailbox.codec(type, result);
  }

  /** How it is called now. */
  get callee(): Callee {
    return this.#callee ?? this.calleeFor(this.poisonFlow());
  }

  /** Makes the way in which it is called fit what is known of poison. */
  calleeFor(flow: PoisonFlow): Callee {
    const { mailbox, callees } = this.profiles.bridge;
    const result = this.resultCodec(flow);
    const parameters = this.code.body.arguments.map(({ type, slot }) =>
      this.outline.users[slot].length > 0 ? mailbox.codec(type, flow.slots.has(slot)) : undefined
    );
    const old = this.#callee;
    if (old && old.result === result && old.parameters.every((it, at) => it === parameters[at])) {
      return old;
    }
    const index = callees.length;
    mailbox.view.setInt8(AREA.ready + index, 0);
    return callees[index] = this.#callee = {
      profile: this,
      index,
      parameters,
      result,
      ready: false,
    };
  }
}

/** The profiles of a context's functions. */
export class Profiles {
  readonly #byCode = new Map<Code, Profile>();

  constructor(readonly bridge: Bridge) {}

  of(code: Code): Profile {
    let profile = this.#byCode.get(code);
    if (profile === undefined) this.#byCode.set(code, profile = new Profile(this, code));
    return profile;
  }
}

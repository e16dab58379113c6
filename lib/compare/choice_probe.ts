/**
 * Finds where free choices reach decisions. Seeds alone miss `undef == 42`, which an optimiser may
 * fold to true, and a branch on `undef` whose arms are alike, which it may take to be unreachable.
 * So one run is recorded, and a run with other choices is held against the record.
 *
 * @module
 */
import type { Context } from "../interpreter/context.ts";
import type { BranchEvent, EventHandler, InstructionEvent } from "../interpreter/events.ts";
import { parameterAttributes } from "../ir/attributes.ts";
import type { Instruction } from "../ir/instructions.ts";
import { scalarType } from "../ir/types.ts";
import { Bits } from "../value/bits.ts";
import { Pointer } from "../value/pointer.ts";
import { Random } from "../value/random.ts";
import type { Site } from "../value/site.ts";
import { Poison, type Value } from "../value/value.ts";
import { operandValue } from "./latitudes.ts";

/** For each instruction, a hash of its deciding operands at each time that it ran. */
export type DecisionRecord = Map<Instruction, number[]>;

const FLOAT = new Float64Array(1);
const WORDS = new Int32Array(FLOAT.buffer);

function fold(hash: number, value: Value | undefined): number {
  if (Array.isArray(value)) return value.reduce(fold, hash);
  if (value instanceof Pointer) return fold(hash, value.address);
  if (value instanceof Bits) return fold(hash, value.data);
  if (value === undefined || value instanceof Poison) return hash ^ 0x2545f491;
  FLOAT[0] = typeof value === "number" ? value : Number(value % 0x1fffffffffff91n);
  hash = Math.imul(hash ^ WORDS[0], 0x21f0aaad);
  hash = Math.imul(hash ^ hash >>> 15 ^ WORDS[1], 0x735a2d97);
  return (hash ^ hash >>> 15) >> 1;
}

/** With their flag set. No seed hits that value, as none hits a divisor of zero. */
const POISON_FOR_ONE_VALUE = /^llvm\.(ctlz|cttz|abs)\./;

/** The positions of the operands that must have no undefined bit. */
function mustBeDefined({ instruction, function: owner }: Site): number[] {
  switch (instruction.opcode) {
    case "br":
    case "switch":
    case "indirectbr":
    case "load":
      return instruction.operands.length > 0 ? [0] : [];
    case "store":
    case "udiv":
    case "sdiv":
    case "urem":
    case "srem":
      return [1];
    case "ret":
      return owner.attributes.result.has("noundef") ? [0] : [];
    case "call":
    case "invoke": {
      const { callee, attributes, argumentCount } = instruction;
      if (callee.kind === "function" && POISON_FOR_ONE_VALUE.test(callee.name)) {
        const [, flag] = instruction.operands;
        return flag.kind === "integer" && flag.value !== 0n ? [0] : [];
      }
      const lists = callee.kind === "function" ? [attributes, callee.attributes] : [attributes];
      return Array.from({ length: argumentCount }, (_, at) => at)
        .filter((at) => lists.some((list) => parameterAttributes(list, at).has("noundef")));
    }
    default:
      return [];
  }
}

/** What `freeze` chooses is defined, and so is the sign of a NaN or of a zero. */
function mayMakeUndefined({ opcode, type, operands }: Instruction): boolean {
  if (opcode === "freeze") return false;
  return opcode === "load" || scalarType(type).kind !== "float" ||
    operands.some(({ kind }) => kind === "undef");
}

function isComparison({ opcode, operands }: Instruction): boolean {
  return (opcode === "icmp" || opcode === "fcmp") && operands[0] !== operands[1];
}

/** Records a run's decisions or, given a record, finds those that free choices reach. */
export class ChoiceProbe implements EventHandler {
  readonly record: DecisionRecord;
  /** The first comparison whose operands differ from the record's. Such are decided by a coin. */
  comparison: Site | undefined;
  /** The first `switch` whose operand differs from the record's. */
  selection: Site | undefined;
  /** The first instruction that needs a defined operand, and got one that differs. */
  undefinedUse: Site | undefined;
  readonly #coins: Random | undefined;
  readonly #sites = new Map<Site, { readonly watched: number[]; count: number }>();
  #draws = 0;
  #sawUndefined = false;

  /** `against` has the record of the plain run, and the seed of the coins. */
  constructor(readonly lastStep: number, against?: { record: DecisionRecord; seed: number }) {
    this.record = against?.record ?? new Map();
    this.#coins = against && new Random(BigInt(against.seed), false);
  }

  onBranch({ site }: BranchEvent, context: Context): void {
    this.#look(site, undefined, context);
  }

  onInstruction({ site, value }: InstructionEvent, context: Context): void {
    this.#look(site, value, context);
  }

  #look(site: Site, value: Value | undefined, context: Context): void {
    const { instruction } = site;
    const drew = this.#draws !== context.random.draws;
    this.#draws = context.random.draws;
    this.#sawUndefined ||= drew && mayMakeUndefined(instruction);
    let state = this.#sites.get(site);
    if (state === undefined) {
      const watched = isComparison(instruction) ? [0, 1] : mustBeDefined(site);
      this.#sites.set(site, state = { watched, count: 0 });
    }
    if (state.watched.length === 0) return;
    let hash = 0;
    let differs = false;
    for (const at of state.watched) {
      hash = fold(hash, operandValue(context, instruction, at));
      differs ||= instruction.operands[at].kind === "undef";
    }
    const hashes = this.record.get(instruction);
    if (this.#coins === undefined) {
      if (hashes?.push(hash) === undefined) this.record.set(instruction, [hash]);
      return;
    }
    if (!differs && (hashes?.[state.count++] ?? hash) === hash) return;
    if (!isComparison(instruction)) {
      if (this.#sawUndefined) this.undefinedUse ??= site;
      else if (instruction.opcode === "switch") this.selection ??= site;
    } else if (value !== undefined) {
      const coins = this.#coins;
      this.comparison ??= site;
      context.top.slots[instruction.slot] = context.shapes.map(
        instruction.type,
        value,
        (lane) => lane instanceof Poison ? lane : coins.coin() ? -1 : 0,
      );
    }
  }
}

/** Random instructions of every kind that only compute, for `random_module.ts`. @module */
import type { Dice } from "./dice.ts";

const WIDTHS = [1, 1, 7, 8, 8, 16, 24, 32, 32, 32, 33, 48, 64, 64, 64, 65, 96, 128, 128, 200];
const FLOATS = "0.0 -0.0 1.0 -1.0 0.5 2.5 -3.5 255.0 256.0 -128.5 2147483648.0 -2147483904.0 " +
  "4294967296.0 0x43E0000000000000 0x47EFFFFFE0000000 0x36A0000000000000 0x7FF0000000000000 " +
  "0xFFF0000000000000 0x7FF8000000000000 0x7FF4000000000000 7.0 100.0 0.125";

/** A lane type, and the number of lanes if it is a vector. */
export function split(type: string): [string, number] {
  const [, count, lane] = /^<(\d+) x (.*)>$/.exec(type) ?? [];
  return lane ? [lane, Number(count)] : [type, 0];
}

function like(type: string, lane: string): string {
  const [, count] = split(type);
  return count ? `<${count} x ${lane}>` : lane;
}

export function widthOf(type: string): number {
  const [lane, count] = split(type);
  return ({ float: 32, double: 64, ptr: 64, half: 16 }[lane] ?? Number(lane.slice(1))) *
    (count || 1);
}

function suffix(type: string): string {
  const [lane, count] = split(type);
  return (count ? `v${count}` : "") + (lane[0] === "i" ? lane : `f${widthOf(lane)}`);
}

/** The values that a place in a function can use, and the lines that make more. */
export class Values {
  lines: string[] = [];
  pool: [name: string, type: string][] = [];
  #count = 0;

  /** A flag or a poison constant turns up about once in `calm` times. */
  constructor(readonly dice: Dice, readonly declarations: Set<string>, readonly calm: number) {}

  name(): string {
    return `%v${this.#count++}`;
  }

  add(type: string, text: string): string {
    const name = this.name();
    this.lines.push(`${name} = ${text}`);
    this.pool.push([name, type]);
    return name;
  }

  shaped(lane: string): string {
    return this.dice.oneIn(5) ? `<${this.dice.word("1 2 3 4 8")} x ${lane}>` : lane;
  }

  integerType(): string {
    return this.shaped(`i${this.dice.pick(WIDTHS)}`);
  }

  floatType(): string {
    return this.shaped(this.dice.word("float float double double double half"));
  }

  /** The type of a recent value that suits, or else a new one. */
  typeOf(pattern: RegExp, otherwise: () => string): string {
    const suiting = this.pool.slice(-12).filter(([, type]) => pattern.test(split(type)[0]));
    return suiting.length > 0 && !this.dice.oneIn(5) ? this.dice.pick(suiting)[1] : otherwise();
  }

  anyType(): string {
    return this.dice.oneIn(4) ? this.floatType() : this.integerType();
  }

  constant(type: string): string {
    const { dice } = this;
    if (dice.oneIn(8 * this.calm)) return dice.word("poison undef");
    const [lane, count] = split(type);
    if (count) {
      return `<${
        Array.from({ length: count }, () => `${lane} ${this.constant(lane)}`).join(", ")
      }>`;
    }
    if (type === "ptr") return dice.word("null @data @data");
    if (type === "half") return dice.word("0xH0000 0xH3C00 0xH7C00 0xH4248");
    if (type[0] === "{") return "zeroinitializer";
    return type[0] === "i" ? String(dice.integer(widthOf(type))) : dice.word(FLOATS);
  }

  value(type: string): string {
    const suiting = this.pool.filter(([, own]) => own === type).slice(-6);
    return suiting.length > 0 && !this.dice.oneIn(4)
      ? this.dice.pick(suiting)[0]
      : this.constant(type);
  }

  typed(type: string): string {
    return `${type} ${this.value(type)}`;
  }

  flags(words: string): string {
    return words.split(" ").filter(() => this.dice.oneIn(this.calm)).join(" ");
  }

  intrinsic(name: string, result: string, overloads: string[], args: string[], flags = ""): string {
    const callee = `@llvm.${name}.${overloads.map(suffix).join(".")}`;
    const types = args.map((arg) => /^(<.*?>|\S+)/.exec(arg)?.[0]);
    this.declarations.add(`declare ${result} ${callee}(${types.join(", ")})`);
    return this.add(result, `call ${flags} ${result} ${callee}(${args.join(", ")})`);
  }

  #integer(): void {
    const { dice } = this;
    const type = this.typeOf(/^i/, () => this.integerType());
    const bits = widthOf(split(type)[0]);
    const other = like(type, `i${dice.pick(WIDTHS)}`);
    const [a, b] = [this.typed(type), this.value(type)];
    const splat = (value: number): string =>
      split(type)[1] ? `splat (i${bits} ${value})` : String(value);
    const binary = (opcodes: string, flags: string, second = b): string =>
      this.add(type, `${dice.word(opcodes)} ${flags && this.flags(flags)} ${a}, ${second}`);
    const amount = (): string =>
      dice.oneIn(this.calm)
        ? b
        : dice.oneIn(2) || bits < 8
        ? splat(dice.below(bits))
        : this.add(type, `urem ${type} ${b}, ${splat(bits)}`);
    const divisor = (): string =>
      dice.oneIn(2 * this.calm)
        ? b
        : this.add(type, `or ${type} ${this.add(type, `freeze ${type} ${b}`)}, ${splat(1)}`);
    const both = [a, `${type} ${b}`];
    dice.pick<() => unknown>([
      () => binary("add sub mul", "nuw nsw"),
      () => binary("add sub mul", "nuw nsw"),
      () => binary("and xor", ""),
      () => binary("or", "disjoint"),
      () => binary("shl", "nuw nsw", amount()),
      () => binary("lshr ashr", "exact", amount()),
      () => binary("udiv sdiv", "exact", divisor()),
      () => binary("urem srem", "", divisor()),
      () => {
        const predicate = dice.word("eq ne ugt uge ult ule sgt sge slt sle");
        this.add(like(type, "i1"), `icmp ${this.flags("samesign")} ${predicate} ${a}, ${b}`);
      },
      ...Array(2).fill(() => {
        if (other === type) return;
        const widening = dice.oneIn(2) ? "sext" : `zext ${this.flags("nneg")}`;
        const opcode = widthOf(other) < widthOf(type) ? `trunc ${this.flags("nuw nsw")}` : widening;
        this.add(other, `${opcode} ${a} to ${other}`);
      }),
      () =>
        this.intrinsic(dice.word("smin smax umin umax sadd.sat uadd.sat ssub.sat usub.sat"), type, [
          type,
        ], both),
      () =>
        this.intrinsic(dice.word("abs ctlz cttz"), type, [type], [
          a,
          `i1 ${dice.oneIn(this.calm)}`,
        ]),
      () =>
        this.intrinsic(
          dice.word(`ctpop bitreverse ${bits % 16 ? "ctpop" : "bswap"}`),
          type,
          [type],
          [a],
        ),
      () =>
        this.intrinsic(dice.word("fshl fshr"), type, [type], [
          a,
          dice.pick(both),
          this.typed(type),
        ]),
      () =>
        widthOf(split(other)[0]) > 1 &&
        this.intrinsic(dice.word("scmp ucmp"), other, [other, type], both),
      () => {
        const pair = `{${type}, ${like(type, "i1")}}`;
        const name = `${dice.word("s u")}${dice.word("add sub mul")}.with.overflow`;
        const result = this.intrinsic(name, pair, [type], both);
        this.add(type, `extractvalue ${pair} ${result}, 0`);
        this.add(like(type, "i1"), `extractvalue ${pair} ${result}, 1`);
      },
      () => {
        const name = `vector.reduce.${dice.word("add mul and or xor smin smax umin umax")}`;
        if (split(type)[1]) this.intrinsic(name, split(type)[0], [type], [a]);
      },
      () => {
        const target = like(type, dice.word("float double"));
        this.add(
          target,
          `${dice.oneIn(2) ? "sitofp" : `uitofp ${this.flags("nneg")}`} ${a} to ${target}`,
        );
      },
    ])();
  }

  #float(): void {
    const { dice } = this;
    const type = this.typeOf(/^(float|double|half)$/, () => this.floatType());
    const [a, b, c] = [this.typed(type), this.value(type), this.typed(type)];
    const flags = dice.oneIn(2) ? this.flags("nnan ninf nsz contract") : "";
    const integer = like(type, `i${dice.pick(WIDTHS)}`);
    const other = like(type, dice.word("float double"));
    dice.pick<() => unknown>([
      () => this.add(type, `${dice.word("fadd fsub fmul fdiv")} ${flags} ${a}, ${b}`),
      () => this.add(type, `${dice.word("fadd fmul frem")} ${flags} ${a}, ${b}`),
      () => this.add(type, `fneg ${flags} ${a}`),
      () => {
        const predicate = dice.word(
          "false oeq ogt oge olt ole one ord uno ueq ugt uge ult ule une true",
        );
        this.add(like(type, "i1"), `fcmp ${flags} ${predicate} ${a}, ${b}`);
      },
      () => this.add(integer, `${dice.word("fptosi fptoui")} ${a} to ${integer}`),
      () => this.intrinsic(dice.word("fptosi.sat fptoui.sat"), integer, [integer, type], [a]),
      () =>
        other !== type &&
        this.add(other, `${widthOf(other) > widthOf(type) ? "fpext" : "fptrunc"} ${a} to ${other}`),
      () =>
        this.intrinsic(dice.word("fabs sqrt floor ceil trunc rint roundeven round"), type, [type], [
          a,
        ], flags),
      () =>
        this.intrinsic(
          dice.word("copysign minnum maxnum minimum maximumnum"),
          type,
          [type],
          [a, c],
          flags,
        ),
      () => this.intrinsic(dice.word("fma fmuladd"), type, [type], [a, `${type} ${b}`, c], flags),
    ])();
  }

  #move(): void {
    const { dice } = this;
    const type = this.typeOf(/^[ifdh]/, () => this.anyType());
    const [lane, count] = split(type);
    const a = this.typed(type);
    const index = (): string =>
      dice.oneIn(this.calm) ? this.typed("i8") : `i32 ${dice.below(count)}`;
    const bits = widthOf(type);
    const recast = dice.pick([
      `i${bits}`,
      ...[1, 8, 16, 32, 64].filter((it) => bits % it === 0 && bits / it <= 64).map((it) =>
        `<${bits / it} x i${it}>`
      ),
      ...bits === 32 ? ["float"] : bits === 64 ? ["double", "<2 x float>"] : [],
    ]);
    dice.pick<() => unknown>([
      () =>
        this.add(
          type,
          `select ${this.typed(dice.oneIn(2) ? "i1" : like(type, "i1"))}, ${a}, ${
            this.typed(type)
          }`,
        ),
      () => this.add(type, `freeze ${a}`),
      () => this.add(recast, `bitcast ${a} to ${recast}`),
      () => count && this.add(lane, `extractelement ${a}, ${index()}`),
      () => count && this.add(type, `insertelement ${a}, ${this.typed(lane)}, ${index()}`),
      () => {
        const length = 1 + dice.below(4);
        const pick = (): string =>
          dice.oneIn(this.calm) ? "i32 poison" : `i32 ${dice.below(2 * count || 1)}`;
        const mask = `<${length} x i32> <${Array.from({ length }, pick).join(", ")}>`;
        if (count) {
          this.add(`<${length} x ${lane}>`, `shufflevector ${a}, ${this.typed(type)}, ${mask}`);
        }
      },
      () => this.add(PAIR, `insertvalue ${this.typed(PAIR)}, ${this.typed("i8")}, 0`),
      () => this.add(PAIR, `insertvalue ${this.typed(PAIR)}, ${this.typed("i64")}, 1`),
      () => this.add("i64", `extractvalue ${this.typed(PAIR)}, 1`),
    ])();
  }

  /** Adds an instruction, or a few, without effects. */
  compute(): void {
    const roll = this.dice.below(7);
    if (roll < 4) this.#integer();
    else if (roll < 5) this.#float();
    else this.#move();
  }
}

/** A struct with padding. */
export const PAIR = "{i8, i64}";

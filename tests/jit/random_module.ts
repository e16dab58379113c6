/**
 * Random modules that are valid but often undefined: any control flow, every kind of value, memory
 * of every kind, and calls. `@f0(i32, i64, double)` is their entry, and `@data` their memory.
 *
 * @module
 */
import { Dice } from "./dice.ts";
import { PAIR, split, Values, widthOf } from "./random_values.ts";

const DATA_SIZE = 256;

const PRELUDE = `
target datalayout = "e-m:e-i64:64-i128:128-n8:16:32:64-S128"
@data = global [${DATA_SIZE} x i8] zeroinitializer, align 16
@text = constant [12 x i8] c"hello\\00world\\00"
@sink = global i64 0
declare ptr @malloc(i64)
declare ptr @calloc(i64, i64)
declare ptr @realloc(ptr, i64)
declare void @free(ptr)
declare i64 @strlen(ptr)
declare i32 @strcmp(ptr, ptr)
declare i32 @strncmp(ptr, ptr, i64)
declare i32 @memcmp(ptr, ptr, i64)
declare ptr @memchr(ptr, i32, i64)
declare ptr @strchr(ptr, i32)
declare void @llvm.memcpy.p0.p0.i64(ptr, ptr, i64, i1)
declare void @llvm.memmove.p0.p0.i64(ptr, ptr, i64, i1)
declare void @llvm.memset.p0.i64(ptr, i8, i64, i1)
declare void @llvm.lifetime.start.p0(ptr)
declare void @llvm.lifetime.end.p0(ptr)
declare void @llvm.assume(i1)
`;

interface Callee {
  readonly name: string;
  readonly result: string;
  /** Each type, and its attributes. */
  readonly parameters: readonly (readonly [string, string])[];
}

class FunctionWriter extends Values {
  readonly #variables: [name: string, type: string][] = [];
  readonly #marked: string[] = [];

  constructor(
    dice: Dice,
    declarations: Set<string>,
    calm: number,
    readonly callees: readonly Callee[],
  ) {
    super(dice, declarations, calm);
  }

  #small(most: number): string {
    if (this.dice.oneIn(2)) return String(this.dice.below(most + 1));
    const source = this.add("i64", `freeze ${this.typed("i64")}`);
    return this.add("i64", `urem i64 ${source}, ${most + 1}`);
  }

  /** A pointer that mostly has 32 bytes behind it. */
  #pointer(): string {
    const { dice } = this;
    if (dice.oneIn(4 * this.calm)) return this.value("ptr");
    const roots = this.pool.filter(([name]) => name.startsWith("%object")).map(([name]) => name);
    const root = dice.pick(["@data", ...roots]);
    if (dice.oneIn(3)) return root;
    const flags = dice.pick(["", "inbounds", "inbounds", "inbounds nuw", "nusw", "nuw"]);
    const index = dice.oneIn(4 * this.calm)
      ? this.typed(dice.word("i8 i32 i64"))
      : `i64 ${this.#small(3)}`;
    return this.add(
      "ptr",
      dice.pick([
        `getelementptr ${flags} i64, ptr ${root}, ${index}`,
        `getelementptr ${flags} i8, ptr ${root}, ${index}`,
        `getelementptr ${flags} [2 x ${PAIR}], ptr ${root}, i64 0, i64 ${this.#small(1)}, i32 1`,
      ]),
    );
  }

  #memory(): void {
    const { dice, lines } = this;
    let type = dice.oneIn(4)
      ? dice.word("ptr ptr i64")
      : dice.oneIn(8)
      ? PAIR
      : this.typeOf(/^[ifd]/, () => this.anyType());
    if (type !== PAIR && widthOf(type) > 256) type = "i32";
    const align = `align ${dice.oneIn(2 * this.calm) ? dice.word("2 4 8 16") : 1}`;
    const metadata = !dice.oneIn(4 * this.calm)
      ? ""
      : type === "ptr"
      ? dice.pick([", !nonnull !{}", ", !align !{i64 8}", ", !dereferenceable_or_null !{i64 8}"])
      : type === "i32"
      ? ", !range !{i32 -5, i32 100}"
      : ", !noundef !{}";
    const [a, b] = [this.#pointer(), this.#pointer()];
    const length = (): string => `i64 ${this.#small(32)}`;
    const load = (): string => this.add(type, `load ${type}, ptr ${a}, ${align}${metadata}`);
    const store = (): number => lines.push(`store ${this.typed(type)}, ptr ${a}, ${align}`);
    dice.pick<() => unknown>([
      ...Array(4).fill(load),
      ...Array(4).fill(store),
      () => {
        lines.push(`store ptr ${b}, ptr ${a}, align 1`);
        const back = dice.oneIn(2) ? "ptr" : "i64";
        const value = this.add(back, `load ${back}, ptr ${a}, align 1`);
        if (back === "i64") lines.push(`store i64 ${value}, ptr ${a}, align 1`);
        this.add("i8", `load i8, ptr ${this.add("ptr", `load ptr, ptr ${a}, align 1`)}`);
      },
      () => {
        const name = dice.oneIn(this.calm) ? "memcpy" : "memmove";
        lines.push(`call void @llvm.${name}.p0.p0.i64(ptr ${a}, ptr ${b}, ${length()}, i1 false)`);
      },
      () =>
        lines.push(
          `call void @llvm.memset.p0.i64(ptr ${a}, ${this.typed("i8")}, ${length()}, i1 false)`,
        ),
      () => {
        const address = this.add("i64", `ptrtoint ptr ${a} to i64`);
        const back = this.add("ptr", `inttoptr i64 ${address} to ptr`);
        const next = this.add(
          "ptr",
          `getelementptr ${dice.pick(["", "inbounds"])} i8, ptr ${back}, i64 1`,
        );
        this.add("i8", `load i8, ptr ${next}`);
      },
      () => this.add("i1", `icmp ${dice.word("eq ult")} ptr ${a}, ${this.value("ptr")}`),
      () => {
        const name = `%object${this.name().slice(2)}`;
        const size = (): string => `i64 ${dice.word("64 72 100 2000")}`;
        let call = dice.pick([
          `malloc(${size()})`,
          `calloc(i64 1, ${size()})`,
          `realloc(ptr null, ${size()})`,
        ]);
        if (dice.oneIn(3)) {
          const old = this.name();
          lines.push(`${old} = call ptr @${call}`, `store ptr ${b}, ptr ${old}, align 1`);
          if (dice.oneIn(this.calm)) this.pool.push([old, "ptr"]);
          call = `realloc(ptr ${dice.oneIn(4 * this.calm) ? a : old}, ${size()})`;
        }
        lines.push(`${name} = call ptr @${call}`);
        if (!dice.oneIn(3)) {
          lines.push(`call void @llvm.memset.p0.i64(ptr ${name}, i8 0, i64 64, i1 false)`);
        }
        this.pool.push([name, "ptr"]);
        if (dice.oneIn(2)) return;
        this.#memory();
        lines.push(`call void @free(ptr ${name})`);
        if (!dice.oneIn(4 * this.calm)) this.pool = this.pool.filter(([, type]) => type !== "ptr");
      },
      () => {
        const text = dice.oneIn(this.calm)
          ? a
          : this.add("ptr", `getelementptr i8, ptr @text, i64 ${this.#small(11)}`);
        const other = dice.oneIn(this.calm) ? b : "@text";
        const most = `i64 ${this.#small(dice.oneIn(this.calm) ? 14 : 1)}`;
        const byte = `i32 ${dice.word("0 108 111 375")}`;
        const [result, call] = dice.pick([
          ["i64", `strlen(ptr ${text})`],
          ["i32", `strcmp(ptr ${text}, ptr ${other})`],
          ["i32", `${dice.word("strncmp memcmp")}(ptr ${text}, ptr ${other}, ${most})`],
          ["ptr", `strchr(ptr ${text}, ${byte})`],
          ["ptr", `memchr(ptr ${text}, ${byte}, ${most})`],
        ]);
        this.add(result, `call ${result} @${call}`);
      },
      () => {
        if (this.#marked.length === 0) return;
        const alloca = dice.pick(this.#marked);
        if (dice.oneIn(2)) lines.push(`call void @llvm.lifetime.end.p0(ptr ${alloca})`);
        if (!dice.oneIn(2 * this.calm)) {
          lines.push(`call void @llvm.lifetime.start.p0(ptr ${alloca})`);
        }
      },
      () =>
        dice.oneIn(this.calm) &&
        lines.push(
          `call void @llvm.assume(i1 true) ["align"(ptr ${a}, i64 2), "nonnull"(ptr ${b})]`,
        ),
    ])();
  }

  /** Makes a recent value count: it goes into `@sink`, or to memory as it is. */
  #observe(): void {
    if (this.pool.length === 0) return;
    const [name, type] = this.dice.pick(this.pool.slice(-3));
    if (type[0] === "{") return;
    if (type === "ptr") {
      return void this.lines.push(`store ptr ${name}, ptr getelementptr (i8, ptr @data, i64 248)`);
    }
    const bits = widthOf(type);
    if (bits <= 512 && this.dice.oneIn(4)) {
      this.lines.push(`store ${type} ${name}, ptr getelementptr (i8, ptr @data, i64 128), align 1`);
    }
    const text = (text: string): string => {
      const name = this.name();
      this.lines.push(`${name} = ${text}`);
      return name;
    };
    const wide = Math.max(bits, 64) + 1;
    let word = text(
      `zext i${bits} ${
        text(`bitcast ${type} ${text(`freeze ${type} ${name}`)} to i${bits}`)
      } to i${wide}`,
    );
    if (bits > 64) {
      word = text(`xor i${wide} ${word}, ${text(`lshr i${wide} ${word}, ${bits - 63}`)}`);
    }
    const mixed = text(`mul i64 ${text("load i64, ptr @sink")}, 1000003`);
    this.lines.push(
      `store i64 ${text(`add i64 ${mixed}, ${text(`trunc i${wide} ${word} to i64`)}`)}, ptr @sink`,
    );
  }

  #call(): void {
    const { dice } = this;
    const { name, result, parameters } = dice.pick(this.callees);
    const args = parameters.map(([type, attributes]) =>
      `${type} ${attributes} ${type === "ptr" ? this.#pointer() : this.value(type)}`
    );
    const callee = dice.oneIn(3)
      ? this.add("ptr", `select i1 ${this.#condition()}, ptr ${name}, ptr ${name}.twin`)
      : name;
    const promise = result === "i32" && dice.oneIn(2 * this.calm) ? "range(i32 -9, 1000)" : "";
    const call = `call ${promise} ${result} ${callee}(${args.join(", ")})`;
    if (result === "void") this.lines.push(call);
    else if (result === "ptr" && dice.oneIn(2)) {
      this.add("i8", `load i8, ptr ${this.add(result, call)}`);
    } else this.add(result, call);
  }

  #condition(): string {
    const type = this.typeOf(/^i/, () => "i32");
    const lane = split(type)[1] ? "i32" : type;
    const test = this.add(
      "i1",
      `icmp ${this.dice.word("slt ult ne")} ${this.typed(lane)}, ${this.value(lane)}`,
    );
    return this.dice.oneIn(4 * this.calm) ? test : this.add("i1", `freeze i1 ${test}`);
  }

  /** Uses a variable that lives only for a moment. */
  #scoped(): void {
    const { lines } = this;
    lines.push("call void @llvm.lifetime.start.p0(ptr %scoped)");
    this.compute();
    lines.push(`store ${this.typed("i32")}, ptr %scoped`);
    this.#memory();
    this.add("i32", "load i32, ptr %scoped");
    lines.push("call void @llvm.lifetime.end.p0(ptr %scoped)");
  }

  #statements(): void {
    const { dice } = this;
    for (let left = dice.below(10); left > 0; left--) {
      const roll = dice.below(20);
      if (roll < 11) this.compute();
      else if (roll < 14) this.#memory();
      else if (roll < 16 && this.callees.length > 0) this.#call();
      else if (roll === 16) this.#scoped();
      else {
        const [name, type] = dice.pick(this.#variables);
        if (dice.oneIn(2)) this.add(type, `load ${type}, ptr ${name}`);
        else this.lines.push(`store ${this.typed(type)}, ptr ${name}`);
      }
      if (dice.oneIn(2)) this.#observe();
    }
  }

  #prologue(): void {
    const { dice, lines } = this;
    const after: string[] = [];
    for (let at = dice.below(4); at >= 0; at--) {
      const type = dice.word("i1 i8 i32 i32 i64 i64 i128 double ptr");
      const name = this.name();
      lines.push(`${name} = alloca ${type}`);
      this.#variables.push([name, type]);
      if (dice.oneIn(4)) after.push(`call void @llvm.lifetime.start.p0(ptr ${name})`);
      if (!dice.oneIn(6)) after.push(`store ${this.typed(type)}, ptr ${name}`);
    }
    for (let at = dice.below(3); at > 0; at--) {
      const name = `%object${this.name().slice(2)}`;
      lines.push(
        `${name} = alloca [${dice.word("64 67 200")} x i8], align ${dice.word("1 8 16 64")}`,
      );
      if (dice.oneIn(2)) {
        after.push(
          `call void @llvm.lifetime.start.p0(ptr ${this.#marked[this.#marked.push(name) - 1]})`,
        );
      }
      if (dice.oneIn(2)) {
        after.push(`call void @llvm.memset.p0.i64(ptr ${name}, i8 0, i64 64, i1 false)`);
      }
      this.pool.push([name, "ptr"]);
    }
    lines.push("%scoped = alloca i32", "%fuel = alloca i32");
    lines.push(`store i32 ${dice.word("3 10 30")}, ptr %fuel`, ...after);
  }

  /** Each block may go to any other, until the fuel is spent. It sees the values of its dominators. */
  body({ result, parameters }: Callee): string {
    const { dice } = this;
    const count = 1 + dice.below(7);
    const edges = Array.from({ length: count }, (_, at) => [
      at + 1,
      ...at === 0
        ? []
        : Array.from({ length: dice.pick([0, 1, 1, 4]) }, () => 1 + dice.below(count)),
    ]).concat([[]]);
    const reaches = (target: number, avoided: number): boolean => {
      const seen = new Set(avoided === 0 ? [] : [0]);
      for (const block of seen) {
        for (const next of edges[block]) if (next !== avoided) seen.add(next);
      }
      return seen.has(target);
    };
    const phis = edges.map((_, at) =>
      Array.from(
        { length: at && dice.below(3) },
        (): [string, string] => [this.name(), dice.word("i32 i64 ptr double i1")],
      )
        .concat(at && dice.oneIn(3) ? [[this.name(), this.anyType()]] : [])
    );
    const incoming = phis.map((list) => list.map((): string[] => []));
    const pools: (typeof this.pool)[] = [];
    const bodies = edges.map((targets, at) => {
      const dominator = pools.findLastIndex((_, block) => !reaches(at, block));
      this.pool = [
        ...pools[dominator] ?? parameters.map(([type], at): [string, string] => [`%p${at}`, type]),
        ...phis[at],
      ];
      const lines: string[] = this.lines = [];
      if (at === 0) this.#prologue();
      this.#statements();
      if (targets.length === 0) {
        lines.push(result === "void" ? "ret void" : `ret ${this.typed(result)}`);
      } else if (targets.length === 1) lines.push(`br label %b${targets[0]}`);
      else {
        const fuel = this.add("i32", `sub i32 ${this.add("i32", "load i32, ptr %fuel")}, 1`);
        lines.push(`store i32 ${fuel}, ptr %fuel`);
        const spent = this.add("i1", `icmp slt i32 ${fuel}, 0`);
        const [next, ...others] = targets;
        if (others.length === 1) {
          const goes = this.add("i1", `or i1 ${spent}, ${this.#condition()}`);
          lines.push(`br i1 ${goes}, label %b${next}, label %b${others[0]}`);
        } else {
          const key = this.add("i64", `select i1 ${spent}, i64 -1, i64 ${this.#small(5)}`);
          const stride = dice.pick([1, 1, 1000]);
          const cases = others.map((block, index) =>
            `i64 ${index * (index > 1 ? stride : 1)}, label %b${block}`
          );
          lines.push(`switch i64 ${key}, label %b${next} [${cases.join(" ")}]`);
        }
      }
      for (const target of new Set(targets)) {
        phis[target].forEach(([, type], index) => {
          const pair = `[${this.value(type)}, %b${at}]`;
          incoming[target][index].push(...targets.filter((it) => it === target).map(() => pair));
        });
      }
      pools.push(this.pool);
      return lines;
    });
    return bodies.flatMap((lines, at) => [
      `b${at}:`,
      ...phis[at].map(([name, type], index) =>
        `${name} = phi ${type} ${incoming[at][index].join(", ")}`
      ),
      ...lines,
    ]).join("\n  ");
  }
}

export function randomModule(seed: number): string {
  const dice = new Dice(seed);
  const declarations = new Set<string>();
  const calm = dice.pick([2, 4, 10, 40]);
  const callees: Callee[] = [];
  const definitions: string[] = [];
  for (let at = dice.below(3); at >= 0; at--) {
    const types = ["i32", "i64", "i8", "i128", "double", "ptr", "<4 x i32>", PAIR];
    const attribute = (type: string): string => {
      if (type === "ptr" && dice.oneIn(3)) return "byval([24 x i8])";
      if (!dice.oneIn(calm)) return "";
      if (type === "ptr") return dice.pick(["nonnull", "align 8", "dereferenceable(40)"]);
      return type === "i32"
        ? "range(i32 0, 50)"
        : type === "double"
        ? "nofpclass(nan inf)"
        : "noundef";
    };
    const parameters = at === 0
      ? ["i32", "i64", "double"]
      : Array.from({ length: dice.below(4) }, () => dice.pick(types));
    const callee = {
      name: `@f${at}`,
      result: dice.pick([...types, "void"]),
      parameters: parameters.map((type) => [type, at === 0 ? "" : attribute(type)] as const),
    };
    const list = callee.parameters.map((parts, at) => `${parts.join(" ")} %p${at}`).join(", ");
    for (const name of at === 0 ? [callee.name] : [callee.name, `${callee.name}.twin`]) {
      const body = new FunctionWriter(dice, declarations, calm, [...callees]).body(callee);
      definitions.push(`define ${callee.result} ${name}(${list}) {\n${body}\n}`);
    }
    callees.push(callee);
  }
  return [PRELUDE, ...declarations, ...definitions].join("\n");
}

/**
 * Holds generated operations, on each tier, to LLVM's constant folder and to native code.
 * `$FOLDER_CASES` sets the number of cases, and `$FOLDER_SEED` the first seed.
 *
 * @module
 */
import { assert, assertEquals } from "@std/assert";
import { integerType } from "../../lib/ir/types.ts";
import { absolute, isNan, isZero } from "../../lib/numeric/float_format.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { Poison } from "../../lib/value/value.ts";
import { type Form, randomForm } from "./folder/forms.ts";
import {
  cellBits,
  folderModule,
  loopModule,
  outputSize,
  resultLanes,
  type Trial,
} from "./folder/modules.ts";
import { Chooser, type Shape } from "./folder/operands.ts";
import { tool, toolBytes, tryTool, withTempDir } from "./tools.ts";

const TOTAL = Number(Deno.env.get("FOLDER_CASES") ?? 12_000);
const FORMS_PER_BATCH = 200;
const CASES_PER_FORM = TOTAL > 100_000 ? 125 : 20;

/** A lane's bits; undefined where an oracle has no answer. */
type Answer = bigint | "poison" | undefined;

function randomCase(c: Chooser, { operands, admits }: Form): string[] {
  const rows = Array.from({ length: Math.max(1, ...operands.map(({ count }) => count)) }, () => {
    for (;;) {
      const lanes = operands.map((shape) => c.lane(shape));
      if (operands[1] === operands[0] && c.below(16) === 0) lanes[1] = lanes[0];
      if (admits?.(lanes) ?? true) return lanes;
    }
  });
  const poisoned = admits === undefined && c.below(25) === 0 ? c.below(operands.length) : -1;
  return operands.map((shape, at) =>
    shape.constant(
      rows.slice(0, shape.count || 1).map((lanes) =>
        at === poisoned && c.coin() ? undefined : lanes[at]
      ),
    )
  );
}

/** By trial: the folded lanes, and whether each breaks a flag. */
async function fold(trials: Trial[]) {
  const input = folderModule(trials);
  const folded = await tool("opt-22", ["-passes=instsimplify", "-S"], { input });
  return folded.split(/^define /m).slice(1).map((body) => {
    const answers = (pattern: RegExp) => [...body.matchAll(pattern)].map(([, text]) => text);
    return {
      lanes: answers(/@result\d+\(i\d+ (.*)\)/g).map((text): Answer =>
        text === "poison" ? text : /^-?\d+$/.test(text) ? BigInt(text) : undefined
      ),
      broken: answers(/@broken\(i1 (.*)\)/g),
    };
  });
}

/** A trial on which the code generator crashes is left out. */
async function runNatively(trials: Trial[]): Promise<Map<Trial, bigint[]>> {
  const bytes = await withTempDir(async (folder) => {
    for (;;) {
      const args = ["-O0", "-relocation-model=pic", "-filetype=obj", "-o", `${folder}/cases.o`];
      const { code, stderr } = await tryTool("llc-22", args, { input: loopModule(trials) });
      if (code === 0) break;
      const culprit = /on function '@run(\d+)'/.exec(stderr);
      assert(culprit !== null, stderr);
      trials = trials.toSpliced(Number(culprit[1]), 1);
    }
    await tool("clang-22", [`${folder}/cases.o`, "-o", `${folder}/cases`, "-lm"]);
    return new Uint8Array(await toolBytes(`${folder}/cases`));
  });
  let start = 0;
  return new Map(trials.map((trial) => {
    const words = new BigUint64Array(bytes.buffer.slice(start, start += outputSize(trial)));
    const per = cellBits(trial.form) / 64;
    const cell = (at: number) =>
      words.slice(at * per, (at + 1) * per).reduceRight((high, low) => high << 64n | low, 0n);
    return [trial, Array.from({ length: words.length / per }, (_, at) => cell(at))];
  }));
}

/** By trial. An observed run takes the general steps, and the others their tier's own. */
function runOurselves(trials: Trial[], way: "observed" | "interpreter" | "jit"): Answer[][] {
  const module = readModule(loopModule(trials));
  const context = new StandardContext(module, { tier: way === "jit" ? way : "interpreter" });
  if (way === "observed") context.watch({ onInstruction() {} });
  const answers = trials.map((trial, index) => {
    const outcome = context.runFunction(`run${index}`);
    assertEquals(outcome.reason, "returned", `${trial.form.text}: ${outcome.message}`);
    const out = context.globals.pointer(module.symbols.get(`out${index}`));
    const bits = cellBits(trial.form);
    return Array.from({ length: outputSize(trial) * 8 / bits }, (_, at) => {
      const value = context.memory.load(integerType(bits), out.plus(at * bits / 8));
      return value instanceof Poison ? "poison" : value as bigint;
    });
  });
  context.dispose();
  return answers;
}

function agree({ compare }: Form, { format, bits }: Shape, ours: bigint, theirs: bigint): boolean {
  const [a, b] = [ours, theirs].map((value) => BigInt.asUintN(bits, value));
  if (a === b || format === undefined || compare === "bitwise") return a === b;
  if (isNan(format, a) || isNan(format, b)) return isNan(format, a) && isNan(format, b);
  // The folder loses the sign of a `ppc_fp128` product that is zero.
  if (format.kind === "ppc_fp128" && isZero(format, a)) return isZero(format, b);
  if (compare === "unsigned") return absolute(format, a) === absolute(format, b);
  // The C library's elementary functions are not correctly rounded.
  return compare === "nearly" && a - b <= 4n && b - a <= 4n;
}

Deno.test("operations agree with the constant folder and with native code", async () => {
  const faults: string[] = [];
  const counts = { cases: 0, lanes: 0, folded: 0, native: 0, poison: 0, unchecked: 0 };
  for (let seed = Number(Deno.env.get("FOLDER_SEED") ?? 1); counts.cases < TOTAL; seed++) {
    const c = new Chooser(seed);
    const trials = Array.from({ length: FORMS_PER_BATCH }, (): Trial => {
      const form = randomForm(c);
      return { form, cases: Array.from({ length: CASES_PER_FORM }, () => randomCase(c, form)) };
    });
    const folded = await fold(trials);
    const native = await runNatively(trials.filter(({ form }) => form.without !== "native"));
    const runs = (["observed", "interpreter", "jit"] as const)
      .map((way) => [way, runOurselves(trials, way)] as const);
    trials.forEach((trial, index) => {
      const { form, cases } = trial;
      const shapes = resultLanes(form);
      assertEquals(folded[index].lanes.length, cases.length * shapes.length);
      counts.cases += cases.length;
      folded[index].lanes.forEach((answer, at) => {
        const operands = cases[Math.floor(at / shapes.length)];
        const byFolder = form.without === "folder" ? undefined : answer;
        const byNative = native.get(trial)?.[at];
        const broken = folded[index].broken[at] ?? "false";
        const mustPoison = byFolder === "poison" || broken === "true";
        // The folder may refine the poison that comes of a poison operand.
        const mayPoison = mustPoison || broken !== "false" || operands.join().includes("poison");
        counts.lanes++;
        if (mustPoison) counts.poison++;
        else if (byFolder === undefined && byNative === undefined) counts.unchecked++;
        else {
          if (byFolder !== undefined) counts.folded++;
          if (byNative !== undefined) counts.native++;
        }
        for (const [way, answers] of runs) {
          const ours = answers[index][at];
          const right = ours === "poison" ? mayPoison : !mustPoison &&
            [byFolder, byNative].every((theirs) =>
              typeof theirs !== "bigint" || agree(form, shapes[at % shapes.length], ours!, theirs)
            );
          if (right) continue;
          const hex = (value: Answer) =>
            typeof value === "bigint" ? BigInt.asUintN(cellBits(form), value).toString(16) : value;
          faults.push(
            `${form.text} | ${operands.join(" | ")} | lane ${at % shapes.length}, seed ${seed}: ` +
              `${way} ${hex(ours)}, folder ${hex(byFolder)}, native ${hex(byNative)}, ` +
              `breaks a flag ${broken}`,
          );
          break;
        }
      });
    });
  }
  console.log(counts);
  const byForm = new Map(faults.map((fault) => [fault.split(" | ")[0], fault]));
  assert(faults.length === 0, `${faults.length} faults:\n${[...byForm.values()].join("\n")}`);
  assert(counts.unchecked < counts.lanes / 20, "the oracles answer too few cases");
});

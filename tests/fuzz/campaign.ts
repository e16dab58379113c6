/**
 * `campaign.ts FIRST COUNT` tries the mutants of those seeds. It writes a line before each, so that
 * its caller sees a hang, and one for each fault. `campaign.ts SEED` writes that mutant.
 *
 * @module
 */
import { Context, link, LoadError, type Module, printModule, readModule } from "../../mod.ts";
import { SPELLINGS, UPGRADES } from "../read/spellings.ts";
import { Dice, mutateBytes, mutateRecords, mutateText } from "./mutate.ts";

function fixtures(folder: string, extension: string): Uint8Array[] {
  const url = new URL(`../${folder}/fixtures/`, import.meta.url);
  return Array.from(Deno.readDirSync(url), ({ name }) => name)
    .filter((name) => name.endsWith(extension)).sort()
    .map((name) => Deno.readFileSync(new URL(name, url)));
}

const BITCODE = fixtures("bitcode", ".bc");
const TEXTS = ["bitcode", "ir", "read"].flatMap((folder) => fixtures(folder, ".ll"));
const SNIPPETS = [...SPELLINGS, ...UPGRADES].map(([text]) => new TextEncoder().encode(text));
const WAYS = [
  [TEXTS, mutateText],
  [SNIPPETS, mutateText],
  [TEXTS, mutateBytes],
  [BITCODE, mutateRecords],
  [BITCODE, mutateRecords],
  [BITCODE, mutateBytes],
] as const;

function mutant(seed: number): Uint8Array {
  const dice = new Dice(seed);
  const [originals, mutate] = WAYS[seed % WAYS.length];
  return mutate(dice.pick(originals), dice);
}

function run(module: Module): void {
  const context = new Context(module, { maxSteps: 2000, maxMem: 2 ** 24 });
  try {
    context.runProgram();
  } finally {
    context.dispose();
  }
}

/** Whether the input is a module. Printing and linking decode all that a reader leaves for later. */
function isAccepted(input: Uint8Array): boolean {
  try {
    const module = readModule(input);
    if (module.getFunction("main") !== undefined) run(module);
    printModule(link([module]));
    return true;
  } catch (error) {
    if (error instanceof LoadError && !/[\n\r]/.test(error.reason)) return false;
    throw error;
  }
}

const [first, count] = Deno.args.map(Number);
if (count === undefined) await Deno.stdout.write(mutant(first));
for (let seed = first; seed < first + count; seed++) {
  console.log(`seed ${seed}`);
  try {
    if (isAccepted(mutant(seed))) console.log("accepted");
  } catch (error) {
    console.log(`fault at seed ${seed}: ${error.stack.split("\n", 4).join(" ")}`);
  }
}

/** Reading and verifying a large module, beside `opt`. @module */
import { ROOT, tool } from "../tests/llvm/tools.ts";
import type { Meter } from "./measure.ts";
import type { Bench } from "./suite.ts";
import { table } from "./table.ts";

const MB = 1e6;
const FORMS = [["text", "ll"], ["bitcode", "bc"]] as const;

function probe(...args: string[]): string[] {
  const flags = args.includes("heap") ? ["--v8-flags=--expose-gc"] : [];
  const script = `${ROOT}bench/load_probe.ts`;
  return [Deno.execPath(), "run", "--no-config", "--allow-read", ...flags, script, ...args];
}

function megabytes({ folder }: Meter, file: string): number {
  return Deno.statSync(`${folder}/${file}`).size / MB;
}

/** Writes `words.ll` and `words.bc`, and the same without debug information as `bare`. */
async function buildModules({ folder: cwd }: Meter): Promise<void> {
  const flags = ["-O", "-Clto=fat", "-Ccodegen-units=1", "-Cpanic=abort"];
  const source = `${ROOT}bench/modules/words.rs`;
  await tool("rustc", [...flags, "--emit=llvm-ir,llvm-bc,link", source], { cwd });
  await tool("opt-22", ["--strip-debug", "words.bc", "-o", "bare.bc"], { cwd });
  await tool("llvm-dis-22", ["bare.bc"], { cwd });
}

/** Writes `many.ll` and `many.bc`: copies of the module, each with its own names for what it exports. */
async function buildCopies({ folder: cwd }: Meter, count: number): Promise<void> {
  const text = await Deno.readTextFile(`${cwd}/words.ll`);
  const definition =
    /^define (?!internal|private).*?(@\w+)\(|^(@\w+) = (?!internal|private|extern)/gm;
  const exported = [...text.matchAll(definition)].map((match) => match[1] ?? match[2]);
  const names = new RegExp(`(${exported.join("|")})\\b`, "g");
  const files = [];
  for (let copy = 0; copy < count; copy++) {
    // Other names in the debug information too, or the linker would merge it.
    const input = text.replace(names, `$1.${copy}`).replaceAll(`name: "`, `name: "${copy}`);
    await tool("llvm-as-22", ["-o", `copy${copy}.bc`], { cwd, input });
    files.push(`copy${copy}.bc`);
  }
  await tool("llvm-link-22", ["--disable-debug-info-type-map", ...files, "-o", "many.bc"], { cwd });
  await tool("llvm-dis-22", ["many.bc"], { cwd });
}

async function times({ meter, quick }: Bench): Promise<void> {
  const rounds = quick ? 3 : 9;
  const row = table(
    `A Rust program with its standard library, beside \`opt -passes=verify -disable-output\`. ` +
      `Whole processes, medians of ${rounds} runs. A run decodes only the bodies that it calls.`,
    ["input", "MB", "ms", "opt ms", "time / opt", "CPU / opt", "peak MB", "opt peak MB"],
  );
  for (
    const [name, file, ...mode] of [
      ["text", "words.ll"],
      ["bitcode", "words.bc"],
      ["bitcode, all bodies", "words.bc", "bodies"],
    ]
  ) {
    const opt = ["opt-22", "-passes=verify", "-disable-output", file];
    const [ours, peer] = await meter.compare([probe(file, ...mode), opt], rounds);
    const ratios = [ours.wall / peer.wall, ours.cpu / peer.cpu];
    const peaks = [ours.peakBytes / MB, peer.peakBytes / MB];
    row(name, megabytes(meter, file), ours.wall * 1e3, peer.wall * 1e3, ...ratios, ...peaks);
  }
}

/** What stays alive after loading, and after all bodies are decoded, in bytes. */
async function heapOf(
  meter: Meter,
  file: string,
): Promise<{ loaded: number; decoded: number; instructions: number }> {
  return JSON.parse((await meter.measure(probe(file, "heap"))).stdout);
}

async function heap({ meter }: Bench): Promise<void> {
  const row = table(
    "Live heap and buffers, in bytes per instruction. All of the module counts, its input too.",
    ["input", "instructions", "loaded", "all bodies decoded"],
  );
  for (const [stem, suffix] of [["words", ""], ["bare", ", no debug info"]]) {
    for (const [form, extension] of FORMS) {
      const { loaded, decoded, instructions } = await heapOf(meter, `${stem}.${extension}`);
      row(form + suffix, instructions, loaded / instructions, decoded / instructions);
    }
  }
}

async function scaling({ meter, quick }: Bench): Promise<void> {
  const count = quick ? 3 : 10;
  await buildCopies(meter, count);
  const row = table(
    `${count} copies of that program in one module, with all bodies, in multiples of one copy.`,
    ["input", "size", "instructions", "time", "CPU", "live heap", "peak memory"],
  );
  for (const [form, extension] of FORMS) {
    const [small, large] = [`words.${extension}`, `many.${extension}`];
    const commands = [probe(small, "bodies"), probe(large, "bodies")];
    const [one, all] = await meter.compare(commands, quick ? 1 : 3);
    const [oneHeap, allHeap] = [await heapOf(meter, small), await heapOf(meter, large)];
    row(
      form,
      megabytes(meter, large) / megabytes(meter, small),
      allHeap.instructions / oneHeap.instructions,
      all.wall / one.wall,
      all.cpu / one.cpu,
      allHeap.decoded / oneHeap.decoded,
      all.peakBytes / one.peakBytes,
    );
  }
}

/** The filter chooses among the tables `times`, `heap` and `scaling`. */
export async function load(bench: Bench): Promise<void> {
  await buildModules(bench.meter);
  // The first run fills Deno's caches.
  await bench.meter.measure(probe("words.bc"));
  for (const [name, print] of Object.entries({ times, heap, scaling })) {
    if (name.includes(bench.filter)) await print(bench);
  }
}

/** Random C programs with known output, cached in `.cache/csmith/` for all tests. @module */
import { createHash } from "node:crypto";
import { compileNative, compileToIr, ROOT, tool, tryTool, withTempDir } from "./tools.ts";

const CACHE = `${ROOT}.cache/csmith`;
const MAX_NATIVE_SECONDS = 0.5;

/** The flag with which a compiler finds `csmith.h`. */
export const CSMITH_INCLUDE = "-I/usr/include/csmith";

/** With `--float`, Csmith mixes pointer types. */
const LENIENT = "-Wno-incompatible-pointer-types";

/** A generated program that ends quickly. */
export interface CsmithProgram {
  seed: number;
  source: string;
  /** What the native build prints: its checksum line. */
  output: string;
}

/** The text that `make` gives for these inputs. Test files may race, so entries appear whole. */
async function cached(inputs: unknown[], make: () => Promise<string>): Promise<string> {
  const path = `${CACHE}/${createHash("sha256").update(JSON.stringify(inputs)).digest("hex")}`;
  try {
    return await Deno.readTextFile(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  const text = await make();
  await Deno.mkdir(CACHE, { recursive: true });
  const draft = await Deno.makeTempFile({ dir: CACHE });
  await Deno.writeTextFile(draft, text);
  await Deno.rename(draft, path);
  return text;
}

/** What the program prints, or "" if it is too slow. CPU time counts, so load changes nothing. */
function nativeOutput(source: string): Promise<string> {
  return withTempDir(async (cwd) => {
    await compileNative(source, `${cwd}/program`, { flags: ["-O0", LENIENT, CSMITH_INCLUDE] });
    const script = "ulimit -c 0 -t 1; TIMEFORMAT=%U; time ./program";
    const { code, stdout, stderr } = await tryTool("bash", ["-c", script], {
      cwd,
      env: { LC_ALL: "C" },
    });
    if (Number(stderr.trim().split("\n").at(-1)) > MAX_NATIVE_SECONDS) return "";
    if (code !== 0) throw new Error(`a Csmith program ended with status ${code}\n${stderr}`);
    return stdout;
  });
}

/** The program of a seed, or undefined if it runs for over half a second natively. */
export async function csmithProgram(
  seed: number,
  csmithFlags: readonly string[] = [],
): Promise<CsmithProgram | undefined> {
  // Packed structs hold real misaligned accesses.
  const args = ["--seed", String(seed), "--no-packed-struct", ...csmithFlags];
  // Csmith leaves a platform.info in its working directory.
  const source = await cached(
    ["source", args],
    () => withTempDir((cwd) => tool("csmith", args, { cwd })),
  );
  const output = await cached(["output", source], () => nativeOutput(source));
  return output === "" ? undefined : { seed, source, output };
}

/** The first `count` usable programs, from `firstSeed` upward. */
export async function* csmithPrograms(
  count: number,
  csmithFlags: readonly string[] = [],
  firstSeed = 1,
): AsyncGenerator<CsmithProgram> {
  for (let seed = firstSeed, left = count; left > 0; seed++) {
    const program = await csmithProgram(seed, csmithFlags);
    if (program === undefined) continue;
    left--;
    yield program;
  }
}

/** A program's textual IR at the given flags, such as `["-O2", "-g"]`. */
export function csmithIr(
  program: CsmithProgram,
  flags: readonly string[],
  clang = "clang-22",
): Promise<string> {
  return cached(
    ["ir", clang, flags, program.source],
    () => compileToIr(program.source, { clang, flags: [...flags, LENIENT, CSMITH_INCLUDE] }),
  );
}

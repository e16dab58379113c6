/**
 * Chooses between JSR and the offline import map, once per checkout. Run as a script, it prints
 * the flag for Deno that follows from the choice.
 *
 * @module
 */
import config from "../deno.json" with { type: "json" };

/** Holds the flag, or nothing. `deno task llubi` reads it with `cat`, which spares it a process. */
const CHOICE = ".cache/import_flag";
const OFFLINE_FLAG = "--import-map=tools/offline/import_map.json";
const PATIENCE_MS = 20_000;

/** Whether Deno has, or can fetch, every JSR package that we import. */
async function jsrAnswers(): Promise<boolean> {
  const packages = Object.values(config.imports).filter((target) => target.startsWith("jsr:"));
  const fetching = new Deno.Command(Deno.execPath(), {
    args: ["cache", "--no-config", "--no-lock", ...packages],
    stdin: "null",
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  return (await fetching.output()).success;
}

async function choose(): Promise<string> {
  try {
    return (await Deno.readTextFile(CHOICE)).trim();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
  const flag = await jsrAnswers() ? "" : OFFLINE_FLAG;
  if (flag !== "") {
    console.error(`JSR does not answer: using tools/offline/. Remove ${CHOICE} to ask again.`);
  }
  // Tasks may start side by side, and an empty file would mean JSR: the choice appears whole.
  await Deno.mkdir(".cache", { recursive: true });
  await Deno.writeTextFile(`${CHOICE}.${Deno.pid}`, flag);
  await Deno.rename(`${CHOICE}.${Deno.pid}`, CHOICE);
  return flag;
}

/** The flags with which Deno, started in the checkout, finds `@std`: none if JSR answers. */
export async function importFlags(): Promise<string[]> {
  const flag = await choose();
  return flag === "" ? [] : [flag];
}

if (import.meta.main) console.log(await choose());

/** `MUTANTS=100000` makes a campaign of it. */
import { assert, assertEquals } from "@std/assert";
import { TextLineStream } from "@std/streams/text-line-stream";
import { importFlags } from "../../tools/import_flag.ts";

const COUNT = Number(Deno.env.get("MUTANTS") ?? 1200);
const HEAP_MEGABYTES = 512;
/** A mutant takes milliseconds; this only tells a hang from a busy machine. */
const HANG_SECONDS = 60;

Deno.test("mutated text and bitcode is run or refused, in bounded time and memory", async () => {
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      ...["run", "-q", "-R", ...await importFlags()],
      `--v8-flags=--max-old-space-size=${HEAP_MEGABYTES}`,
      ...[import.meta.resolve("./campaign.ts"), "0", `${COUNT}`],
    ],
    stdout: "piped",
  }).spawn();
  const watch = () => setTimeout(() => child.kill(), HANG_SECONDS * 1000);
  const lines = child.stdout.pipeThrough(new TextDecoderStream()).pipeThrough(new TextLineStream());
  const faults = [];
  let [watchdog, latest, accepted] = [watch(), "", 0];
  for await (const line of lines) {
    clearTimeout(watchdog);
    watchdog = watch();
    if (line === "accepted") accepted++;
    else if (line.startsWith("seed")) latest = line;
    else faults.push(line);
  }
  clearTimeout(watchdog);
  if (!(await child.status).success) faults.push(`a hang or a crash at ${latest}`);
  assertEquals(faults, []);
  assert(accepted > COUNT / 20 && accepted < COUNT / 2, `${accepted} were accepted`);
});

import { Reference } from "../../compare/reference.ts";
import { diffTraces } from "../../compare/traces/diff_traces.ts";
import { traceChunks } from "../../compare/traces/trace_chunks.ts";
import { StandardContext } from "../../standard_context.ts";
import { printable } from "../../trace/printable.ts";
import { CommandError } from "../command_error.ts";
import { isStandardInput } from "../input.ts";
import { programName, runOptions } from "../load_program.ts";
import type { OptionValues } from "../option.ts";
import { stderr, stdout } from "../output.ts";
import { requireFunction } from "../require_function.ts";
import { answering, writeJson, writeLines } from "./answer.ts";
import { findingLines } from "./finding.ts";
import { makeRunner } from "./make_runner.ts";
import { openSide, type Side } from "./open_side.ts";
import { DEFAULTS, type DIFF_OPTIONS } from "./options.ts";
import { sideBySide } from "./side_by_side.ts";

type Options = OptionValues<typeof DIFF_OPTIONS>;

/** The width of two columns that go to no terminal. */
const PAGE_WIDTH = 100;

function usesColor({ color = "auto" }: Options): boolean {
  if (color !== "auto") return color === "always";
  return Deno.stdout.isTerminal() && !Deno.env.get("NO_COLOR") && Deno.env.get("TERM") !== "dumb";
}

function refine(options: Options, sides: readonly Side[]): number {
  const [before, after] = sides.map((side) => {
    if ("module" in side) return side.module;
    throw new CommandError(`${side.name} is no module; --refine has to run both sides`);
  });
  const answer = new Reference(makeRunner(options), before).judge(after);
  const status = ["refines", "miscompiled", "no-verdict"].indexOf(answer.verdict);
  if (options.json) writeJson(answer);
  else {
    const [heading, ...rest] = findingLines(answer);
    const code = [32, 31, 33][status];
    const paint = (verdict: string): string => `\x1b[1;${code}m${verdict}\x1b[0m`;
    stdout.write(`${printable(heading).replace(/^[^:]*/, usesColor(options) ? paint : String)}\n`);
    writeLines(rest);
  }
  return status;
}

async function compareTraces(options: Options, sides: readonly Side[]): Promise<number> {
  const { entryFunction: entry = "main", arg = [], ignore, only, context = DEFAULTS.context } =
    options;
  // Two modules get one name. One module gets the name that it had when its trace was saved.
  const named = sides.find((side) => "module" in side) ?? sides[0];
  const argv = [programName(named.path, options), ...arg];
  const [a, b] = sides.map((side) => {
    if ("trace" in side) return side.trace;
    requireFunction(side.module, entry, "to run");
    return traceChunks(new StandardContext(side.module, runOptions(options)), { entry, argv });
  });
  const names = [sides[0].name, sides[1].name] as const;
  const answer = await diffTraces(a, b, { names, ignore, only, context });
  if (options.json) writeJson(answer);
  else {
    if (answer.verdict === "different") {
      const width = Deno.stdout.isTerminal() && Deno.consoleSize().columns || PAGE_WIDTH;
      const lines = sideBySide(answer, { names, width, color: usesColor(options) });
      stdout.write(`${lines.join("\n")}\n`);
    }
    if (answer.verdict === "same" && answer.unfinished !== undefined) {
      writeLines([`note: the runs agree only as far as they got: ${answer.unfinished}`], stderr);
    }
    if (answer.options.length > 0) {
      writeLines([`note: the runs were started with another ${answer.options.join(", ")}`], stderr);
    }
  }
  return answer.verdict === "same" ? 0 : 1;
}

/** `llubi diff`. */
export function diff(options: Options, paths: readonly string[]): Promise<number> {
  return answering(options.json, async () => {
    if (paths.every(isStandardInput)) throw new CommandError("only one side can be standard input");
    const sides = [await openSide(paths[0], options), await openSide(paths[1], options)];
    return options.refine ? refine(options, sides) : await compareTraces(options, sides);
  });
}

import type { Context } from "../../interpreter/context.ts";
import { elementType, type Type } from "../../ir/types.ts";
import { formatValue } from "../../trace/format_value.ts";
import { functionName } from "../../trace/names.ts";
import { Poison } from "../../value/value.ts";
import { describePoison, type PoisonOrigin } from "../run_summary.ts";
import type { Run, Runner, Watch } from "../runner.ts";
import type { Symptom } from "../symptom.ts";
import { combine, INVERTED, LEAST_ALIGNED, PLAIN } from "../variation.ts";
import { CallMatcher, type Suspect } from "./call_matcher.ts";
import { type Call, CallRecorder, weight } from "./call_recorder.ts";
import { Counterparts } from "./counterparts.ts";
import { common, type Datum, Place, UNINITIALISED, VARIES } from "./datum.ts";

/** The earliest call whose inputs agree in both runs, and whose effects do not. */
export interface FaultyCall {
  /** Its arguments in the optimised run, as `--verbose` spells values. */
  readonly args: readonly string[];
  /** The function that made it, if any did. */
  readonly caller?: string;
  /** What differs. `ending` is whether, or how, the program ends within it. */
  readonly differs: "result" | "stores" | "output" | "ub" | "ending";
  /** For `stores`, the first byte that differs and is read later, such as `@queue + 12`. */
  readonly at?: string;
  /** The result or the stored bytes in the original run. */
  readonly before?: string;
  /** The result or the stored bytes in the optimised run. */
  readonly after?: string;
}

/** Where a miscompilation lies. */
export interface Fault {
  /** The miscompiled function, by its name in the original module. */
  readonly function: string;
  /** Its name in the optimised module, if it is a clone with another. */
  readonly clone?: string;
  /** False if the inputs of the call could not all be compared, or no call was found. */
  readonly certain: boolean;
  /** The functions that it calls only in the original run. The fault may lie in their code. */
  readonly inlined: readonly string[];
  /** The call that shows it. */
  readonly call?: FaultyCall;
  /** What made the poison that the call gives, or that the run ends on. */
  readonly poison?: PoisonOrigin;
}

/** The original run's calls. What a second run with other addresses and choices alters is blanked. */
function recordCalls(runner: Runner, { module }: Run): Call[] {
  const calls: Call[] = [];
  runner.run(module, PLAIN, (context, streams) =>
    new CallRecorder(context, streams, {
      onCall: (call) => (calls.push(call), weight(call)),
    }));
  let next = 0;
  const blank = (other: Call): number => {
    const call = calls[next++];
    if (call?.function !== other.function) return weight(other);
    call.args = call.args.map((value, at) => common(value, other.args[at]));
    if (call.result !== undefined) call.result = common(call.result, other.result);
    for (const side of ["reads", "writes"] as const) {
      const theirs = new Map(Array.from(other[side], ([{ id }, bytes]) => [id, bytes]));
      for (const [{ id }, bytes] of call[side]) {
        for (const [at, byte] of bytes) bytes.set(at, common(byte, theirs.get(id)?.get(at)));
      }
    }
    return weight(other);
  };
  runner.run(
    module,
    combine(INVERTED, LEAST_ALIGNED),
    (context, streams) => new CallRecorder(context, streams, { onCall: blank }),
  );
  return calls;
}

function formatDatum(context: Context, type: Type | undefined, datum: Datum): string {
  if (Array.isArray(datum)) {
    const parts = datum.map((part, at) =>
      formatDatum(context, type && elementType(type, at), part)
    );
    return `{ ${parts.join(", ")} }`;
  }
  if (datum === UNINITIALISED) return "uninitialised";
  if (datum === VARIES) return "a defined value";
  if (datum instanceof Poison) return "poison";
  if (datum instanceof Place) return `ptr ${formatPlace(datum)}`;
  if (type?.kind === "integer" || type?.kind === "float") return formatValue(context, type, datum);
  if (datum === 0n && type?.kind !== "byte") return "ptr null";
  return `0x${datum.toString(16).toUpperCase().padStart(2, "0")}`;
}

function formatPlace({ object, offset }: Pick<Place, "object" | "offset">): string {
  return offset === 0
    ? object.name
    : `${object.name} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

function poisonIn(datum: Datum | undefined): Poison | undefined {
  if (Array.isArray(datum)) return datum.map(poisonIn).find((poison) => poison !== undefined);
  return datum instanceof Poison ? datum : undefined;
}

function describeCall(context: Context, { pair, deviation, witness }: Suspect): FaultyCall {
  const { args, types, site, function: { valueType }, result } = pair.after;
  const call = {
    args: args.map((value, at) => formatDatum(context, types[at], value)),
    caller: site && functionName(context.printer, site.function),
    differs: deviation.kind,
  };
  const show = (datum: Datum | undefined, type?: Type): string =>
    datum === undefined ? "as it was" : formatDatum(context, type, datum);
  if (deviation.kind === "result") {
    const type = valueType.result;
    return { ...call, before: show(pair.before.result, type), after: show(result, type) };
  }
  if (deviation.kind !== "stores" || witness === undefined) return call;
  const { expected, actual } = witness;
  return { ...call, at: formatPlace(witness), before: show(expected), after: show(actual) };
}

/** The functions that the original call reaches by calls of which the optimised run has none. */
function inlinedInto(outer: Call, calls: readonly Call[], matched: ReadonlySet<Call>): Call[] {
  const gone: Call[] = [];
  // Backward from its end come its callees, each before the calls that it made.
  let skipFrom = Infinity;
  for (let at = calls.indexOf(outer) - 1; at >= 0 && calls[at].number > outer.number; at--) {
    if (calls[at].number > skipFrom) continue;
    if (matched.has(calls[at])) skipFrom = calls[at].number;
    else gone.push(calls[at]);
  }
  return gone.sort((a, b) => a.number - b.number);
}

/** Runs both modules again, watched, to find where the optimised run leaves the original. */
export function locateFault(runner: Runner, before: Run, after: Run, symptom: Symptom): Fault {
  const calls = recordCalls(runner, before);
  const counterparts = new Counterparts(before.module, after.module);
  const origin = after.summary.poison;
  const guess = origin?.fn ?? after.summary.fn ?? runner.entry;
  let fault: Fault = { function: guess, certain: false, inlined: [], poison: origin };
  runner.run(after.module, after.variation, (context, streams): Watch => {
    const matcher = new CallMatcher(counterparts, calls, before, streams, symptom);
    return new CallRecorder(context, streams, {
      onAccess: (...access) => matcher.onAccess(...access),
      onCall: (call, reader) => matcher.onCall(call, reader),
      onEnd(): void {
        const { culprit, matched } = matcher;
        if (culprit === undefined) return;
        const { pair, witness } = culprit;
        const [name, clone] = [pair.before, pair.after]
          .map((call) => functionName(context.printer, call.function));
        const gone = inlinedInto(pair.before, calls, matched)
          .filter((call) => !counterparts.keepsCalls(call.function))
          .map((call) => functionName(context.printer, call.function));
        const found = poisonIn(witness?.actual ?? pair.after.result);
        // The recorder has applied the result's attributes early; the run does so at the call.
        const poison = origin && found?.site?.instruction.opcode === "ret" ? undefined : found;
        fault = {
          function: name,
          clone: clone === name ? undefined : clone,
          certain: !pair.doubtful,
          inlined: [...new Set(gone)],
          call: describeCall(context, culprit),
          poison: poison === undefined ? origin : describePoison(context, poison),
        };
      },
    });
  });
  return fault;
}

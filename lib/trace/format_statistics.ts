import type { TierStatistics } from "../interpreter/host.ts";
import { printable } from "./printable.ts";

/** What a run cost. */
export interface Statistics {
  readonly steps: number;
  readonly loadMilliseconds: number;
  readonly runMilliseconds: number;
  /** Undefined if only the interpreter could run. */
  readonly tier: TierStatistics | undefined;
}

function grouped(count: number): string {
  return `${count}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(3)} s`;
}

/** The table that `--stats` prints. */
export function formatStatistics(statistics: Statistics): string {
  const { steps, loadMilliseconds, runMilliseconds, tier } = statistics;
  const share = (part: number): string => ` (${(100 * part / (steps || 1)).toFixed(1)}%)`;
  const compiled = tier?.steps ?? 0;
  const rows: [label: string, figure: string, remark?: string][] = [
    ["steps", grouped(steps)],
    ["  interpreter", grouped(steps - compiled), share(steps - compiled)],
    ["  jit", grouped(compiled), share(compiled)],
    ["time", seconds(loadMilliseconds + runMilliseconds)],
    ["  loading", seconds(loadMilliseconds)],
    ["  compiling", seconds(tier?.compileMilliseconds ?? 0)],
    ["  running", seconds(runMilliseconds - (tier?.compileMilliseconds ?? 0))],
  ];
  if (tier !== undefined && tier.units > 0) {
    const exits = [...tier.exits].sort(([, a], [, b]) => b - a);
    rows.push(
      ["compiled units", grouped(tier.units)],
      ["inlined calls", grouped(tier.inlined)],
      ["instructions handed back", grouped(tier.handed)],
      ["exits from compiled code", grouped(exits.reduce((sum, [, count]) => sum + count, 0))],
    );
    for (const [reason, count] of exits) rows.push([`  ${printable(reason)}`, grouped(count)]);
  }
  const width = Math.max(...rows.map(([label, figure]) => label.length + figure.length)) + 2;
  return rows.map(([label, figure, remark = ""]) =>
    `${label}${figure.padStart(width - label.length)}${remark}\n`
  ).join("");
}

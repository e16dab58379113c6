/** Markdown tables of figures, printed row by row as they are measured. @module */

/** A label, or a figure. NaN stands for a run that failed, and spreads to what derives from it. */
export type Cell = string | number;

function format(cell: Cell): string {
  if (typeof cell === "string") return cell;
  if (Number.isNaN(cell)) return "failed";
  return Math.abs(cell) >= 99.5 ? Math.round(cell).toLocaleString("en") : cell.toPrecision(3);
}

/** Prints a caption and the head of a table, and returns the function that prints a row. */
export function table(caption: string, columns: readonly string[]): (...cells: Cell[]) => void {
  const widths = columns.map((name, i) => Math.max(name.length, i === 0 ? 22 : 6));
  function row(...cells: Cell[]): void {
    const texts = cells.map(format);
    const padded = texts.map((text, i) => i ? text.padStart(widths[i]) : text.padEnd(widths[i]));
    console.log(`| ${padded.join(" | ")} |`);
  }
  console.log(`\n${caption}\n`);
  row(...columns);
  row(...widths.map((width, i) => "-".repeat(width - 1) + (i ? ":" : "-")));
  return row;
}

/** The mean that suits ratios. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

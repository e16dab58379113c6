/** The fewest insertions, deletions, replacements and swaps that turn one word into another. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swaps = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = swaps ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(replaced, swapped, rows[i - 1][j] + 1, row[j - 1] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** "; did you mean X?" for the known word that a mistyped one is near or part of, or nothing. */
export function suggest(word: string, known: readonly string[], prefix = ""): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const typed = plain(word);
  let best: string | undefined;
  let least = Math.min(Math.floor(typed.length / 3), 3) + 1;
  for (const candidate of known) {
    const other = plain(candidate);
    const apart = Math.abs(other.length - typed.length) < least ? distance(typed, other) : least;
    if (apart < least) [best, least] = [candidate, apart];
  }
  if (typed.length >= 3) best ??= known.find((candidate) => plain(candidate).includes(typed));
  return best === undefined ? "" : `; did you mean ${prefix}${best}?`;
}

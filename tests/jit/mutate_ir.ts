/** Small edits to textual IR that keep it valid, and often make it undefined. @module */
import type { Dice } from "./dice.ts";

type Mutation = readonly [pattern: RegExp, replace: (dice: Dice, ...parts: string[]) => string];

const MUTATIONS: readonly Mutation[] = [
  // Added flags.
  [/= (add|sub|mul|shl|trunc) (?=i\d)/g, (dice, op) => `= ${op} ${dice.word("nsw nuw")} `],
  [/= (lshr|ashr|udiv|sdiv) (?=i\d)/g, (_, op) => `= ${op} exact `],
  [/= or (?=i\d)/g, () => "= or disjoint "],
  [/= zext (?=i\d)/g, () => "= zext nneg "],
  [/= icmp (?=[us][lg])/g, () => "= icmp samesign "],
  [/((?:load|store) [^\n]*, align )[124]\b/g, (_, start) => `${start}16`],
  // Shrunken objects.
  [/= alloca \[(\d+) x/g, (_, length) => `= alloca [${Number(length) - 1} x`],
  [/= alloca i(32|64)\b/g, () => "= alloca i16"],
  [/= (internal|dso_local) global /g, (_, linkage) => `= ${linkage} constant `],
  // Shifted indices, and loops that go further.
  [
    /(getelementptr [^\n]*, i64 )(\d+)\b/g,
    (dice, start, index) => `${start}${Number(index) + dice.pick([-1, 1, 3, 40])}`,
  ],
  [/(icmp slt i32 %\w+, )(\d+)\b/g, (_, start, bound) => `${start}${Number(bound) + 1}`],
  // Lost stores and lifetimes.
  [/^ {2}store [^\n]*$/gm, () => ""],
  [/call void @llvm\.lifetime\.start(?=\.p0\(ptr)/g, () => "call void @llvm.lifetime.end"],
];

/** Applies one kind of edit to about one in `rarity` of the places where it fits. */
export function mutateIr(source: string, dice: Dice, rarity: number): string {
  const fitting = MUTATIONS.filter(([pattern]) => source.search(pattern) >= 0);
  if (fitting.length === 0) return source;
  const [pattern, replace] = dice.pick(fitting);
  return source.replace(
    pattern,
    (whole, ...parts) => dice.oneIn(rarity) ? replace(dice, ...parts) : whole,
  );
}

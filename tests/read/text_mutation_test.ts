import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { fromByteString, toByteString } from "../../lib/ir/byte_string.ts";
import { link } from "../../lib/ir/link/link.ts";
import { LoadError } from "../../lib/ir/load_error.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { SPELLINGS, UPGRADES } from "./spellings.ts";

const RUNS = Number(Deno.env.get("LLUBI_MUTATIONS") ?? 3000);

const FIXTURES = ["../ir/fixtures/every_form.ll", "./fixtures/clang14_debug.ll"]
  .map((path) => toByteString(Deno.readFileSync(new URL(path, import.meta.url))));
const SNIPPETS = [...SPELLINGS, ...UPGRADES].map(([input]) => input);
const tokens = (text: string) => text.match(/[-\w$.%@!#]+|\s+|[^]/g) ?? [];
const VOCABULARY = [
  ...new Set([...FIXTURES, ...SNIPPETS].flatMap(tokens)),
  ...["0", "-1", "4294967296", "18446744073709551616", "i8388608", "\0", "\xff"],
];

const edit = fc.record({
  kind: fc.constantFrom("akin", "akin", "akin", "replace", "insert", "delete", "line", "cut"),
  place: fc.noBias(fc.nat()),
  choice: fc.noBias(fc.nat()),
});

function mutate(
  text: string,
  { kind, place, choice }: { kind: string; place: number; choice: number },
) {
  if (kind === "cut") return text.slice(0, place % (text.length + 1));
  const parts = kind === "line" ? text.split(/(?<=\n)/) : tokens(text);
  const at = place % parts.length;
  // A token of the same sort more often gets past the parser, to the later steps.
  const sort = (token = "") => token.replace(/\d+/g, "0").replace(/^([%@!]?)[a-z_.]{2}.*/, "$1a");
  const choices = kind === "line"
    ? parts
    : kind === "akin"
    ? parts.filter((token) => sort(token) === sort(parts[at]))
    : VOCABULARY;
  parts.splice(
    at,
    kind === "insert" ? 0 : 1,
    kind === "delete" ? "" : choices[choice % choices.length],
  );
  return parts.join("");
}

Deno.test("mutated text is read or refused, and what is read prints, links and reads again", () => {
  let accepted = 0;
  const sample = fc.oneof(fc.constantFrom(...FIXTURES), fc.constantFrom(...SNIPPETS));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.property(sample, edits, (original, list) => {
    let module;
    try {
      module = readModule(fromByteString(list.reduce(mutate, original)));
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      assertEquals(error.reason.match(/[\n\r]/), null);
      return;
    }
    accepted++;
    readModule(printModule(link([module])));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
  assert(accepted > RUNS / 20 && accepted < RUNS / 2, `${accepted} were accepted`);
});

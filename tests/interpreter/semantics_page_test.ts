import { assert } from "@std/assert";
import { UB_KINDS } from "../../lib/value/ub_kinds.ts";

Deno.test("docs/semantics.md has a row for each kind of undefined behaviour, and no other", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/semantics.md", import.meta.url));
  const [, table] = /^\| Slug \| Rule \| Example \|\n.*\n((?:\|.*\n)*)/m.exec(page);
  // The words of the example are free.
  const rows = table.trimEnd().split("\n").map((row) => row.replace(/\| \[.*\]\(/, "| [EXAMPLE]("));
  const wanted = Object.entries(UB_KINDS).map(([kind, rule]) =>
    `| \`${kind}\` | ${rule} | [EXAMPLE](../tests/programs/ub/${kind}.ll) |`
  );
  const changes = [
    ...wanted.filter((row) => !rows.includes(row)).map((row) => `add:    ${row}`),
    ...rows.filter((row) => !wanted.includes(row)).map((row) => `remove: ${row}`),
  ];
  assert(changes.length === 0, `the table in docs/semantics.md differs\n${changes.join("\n")}`);
});

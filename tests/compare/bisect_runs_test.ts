import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { bisectRuns } from "../../mod.ts";

Deno.test("the first bad run is found in a logarithmic number of tries", async () => {
  for (const first of [1, 2, 499, 999, 1000]) {
    let tries = 0;
    const found = await bisectRuns(1000, (limit) => (tries++, limit < first ? "good" : "bad"));
    assertEquals(found, { good: first - 1, bad: first });
    assert(tries <= 10);
  }
});

Deno.test("only runs that cannot be judged lie between the good and the bad one", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom("good", "bad", "unknown")), async (inner) => {
      const answers = ["good", ...inner, "bad"];
      const { good, bad } = await bisectRuns(answers.length - 1, (limit) => answers[limit]);
      assertEquals(answers.slice(good, bad + 1).filter((answer) => answer !== "unknown"), [
        "good",
        "bad",
      ]);
    }),
    { seed: 4 },
  );
});

import { assertEquals } from "@std/assert";
import { Random } from "../../lib/value/random.ts";

Deno.test("each of the first draws differs from seed to seed", () => {
  const streams = [0n, 1n, 2n, 3n, 1n << 32n, -1n].map((seed) => new Random(seed, false));
  for (let draw = 0; draw < 8; draw++) {
    assertEquals(new Set(streams.map((stream) => stream.word())).size, streams.length);
  }
});

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import offline from "../../tools/offline/import_map.json" with { type: "json" };

const VERSION = "1.99.0";

/** A registry in which every package is one empty module. */
function registry(request) {
  const { pathname } = new URL(request.url);
  if (pathname.endsWith("/meta.json")) return Response.json({ versions: { [VERSION]: {} } });
  if (pathname.endsWith(".ts")) return new Response("");
  const checksum = "sha256-e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";
  return Response.json({
    exports: { ".": "./mod.ts" },
    manifest: { "/mod.ts": { size: 0, checksum } },
  });
}

/** What the choice prints, twice over, in a fresh checkout whose JSR is `handler`. */
async function chooseTwice(handler) {
  const cwd = await Deno.makeTempDir();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  try {
    for (const path of ["deno.json", "tools/import_flag.ts"]) {
      cpSync(new URL(`../../${path}`, import.meta.url), `${cwd}/${path}`);
    }
    const command = new Deno.Command(Deno.execPath(), {
      args: ["run", "--no-config", "-A", "tools/import_flag.ts"],
      env: { JSR_URL: `http://127.0.0.1:${server.addr.port}/`, DENO_DIR: `${cwd}/deno` },
      cwd,
    });
    const text = (bytes) => new TextDecoder().decode(bytes).trim();
    return [await command.output(), await command.output()]
      .map(({ code, stdout, stderr }) => ({ code, flag: text(stdout), said: text(stderr) }));
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}

Deno.test("the tasks use JSR when it answers", async () => {
  const quiet = { code: 0, flag: "", said: "" };
  assertEquals(await chooseTwice(registry), [quiet, quiet]);
});

Deno.test("the tasks use the offline map when JSR refuses, and say so once", async () => {
  const [first, second] = await chooseTwice(() => new Response(null, { status: 403 }));
  const flag = "--import-map=tools/offline/import_map.json";
  assertEquals(first.flag, flag);
  assertStringIncludes(first.said, "JSR does not answer");
  assertEquals(second, { code: 0, flag, said: "" });
});

Deno.test("the offline map has the same npm packages as deno.json", () => {
  const fromNpm = ({ imports }) =>
    Object.entries(imports).filter(([name, to]) => to.startsWith("npm:") && !name.endsWith("/"));
  assertEquals(new Map(fromNpm(offline)), new Map(fromNpm(config)));
});

import { assert, assertEquals, assertThrows } from "@std/assert";
import { hostFolder } from "../../lib/cli/host_folder.ts";

const READ = { read: true, write: false, create: false, exclusive: false, truncate: false };
const WRITE = { read: false, write: true, create: true, exclusive: false, truncate: true };

/** Lends `ROOT/granted`, which holds a file and links, beside `ROOT/granted-not/secret`. */
function withFolder(name: string, body): void {
  Deno.test(name, () => {
    const root = Deno.makeTempDirSync({ prefix: "llubi-" });
    const [inside, outside] = [`${root}/granted`, `${root}/granted-not`];
    try {
      for (const path of [`${inside}/sub`, outside]) Deno.mkdirSync(path, { recursive: true });
      Deno.writeTextFileSync(`${inside}/file`, "open");
      Deno.writeTextFileSync(`${outside}/secret`, "secret");
      Deno.symlinkSync("../file", `${inside}/sub/near`);
      Deno.symlinkSync("../granted-not", `${inside}/door`);
      Deno.symlinkSync(`${outside}/secret`, `${inside}/far`);
      Deno.symlinkSync(`${outside}/new`, `${inside}/dangling`);
      body(hostFolder(inside), inside, outside);
      assertEquals(Array.from(Deno.readDirSync(outside), ({ name }) => name), ["secret"]);
      assertEquals(Deno.readTextFileSync(`${outside}/secret`), "secret");
    } finally {
      Deno.removeSync(root, { recursive: true });
    }
  });
}

withFolder("files within a granted folder are read, written, renamed and removed", (folder, at) => {
  const bytes = new Uint8Array(8);
  const near = folder.open(`${at}/sub/../sub/near`, READ);
  assertEquals([near.size(), near.read(bytes, 1), near.read(bytes, 4)], [4, 3, 0]);
  near.close();
  const made = folder.open(`${at}/sub/made`, WRITE);
  assertEquals(made.write(bytes.subarray(0, 3), 0), undefined);
  made.close();
  assertEquals(folder.rename(`${at}/sub/made`, `${at}/moved`), undefined);
  assertEquals(Deno.readTextFileSync(`${at}/moved`), "pen");
  assertEquals(folder.open(`${at}/moved`, { ...WRITE, exclusive: true }), "EEXIST");
  assertEquals(folder.remove(`${at}/moved`), undefined);
  assertEquals(folder.open(`${at}/moved`, READ), "ENOENT");
  assertEquals(folder.open(`${at}/sub`, READ), "EISDIR");
});

withFolder("`..` does not lead out", (folder, at, outside) => {
  assert(folder.holds(`${at}/sub/../file`));
  for (const path of [`${at}/../granted-not/secret`, `${outside}/secret`, `${at}/..`]) {
    assert(!folder.holds(path), path);
    assertEquals(folder.open(path, READ), "EACCES");
  }
});

withFolder("symbolic links do not lead out", (folder, at) => {
  for (const name of ["far", "door/secret", "door/new", "dangling"]) {
    for (const mode of [READ, WRITE]) assertEquals(folder.open(`${at}/${name}`, mode), "EACCES");
  }
  assertEquals(folder.remove(`${at}/door/secret`), "EACCES");
  assertEquals(folder.rename(`${at}/door/secret`, `${at}/stolen`), "EACCES");
  assertEquals(folder.rename(`${at}/file`, `${at}/door/secret`), "EACCES");
  assertEquals(folder.makeFolder(`${at}/door/new`), "EACCES");
  assertEquals(folder.makeFolder(`${at}/dangling`), "EEXIST");
  assertEquals(folder.list(`${at}/door`), "EACCES");
  // These act on the link itself.
  assertEquals(folder.rename(`${at}/file`, `${at}/dangling`), undefined);
  assertEquals(folder.remove(`${at}/far`), undefined);
});

withFolder("the granted folder can be listed, but not removed or renamed", (folder, at) => {
  assertEquals(folder.list(`${at}/sub`), [{ name: "near", kind: "other" }]);
  assertEquals(folder.list(at).length, 5);
  assertEquals(folder.remove(`${at}/sub/..`), "EACCES");
  assertEquals(folder.rename(at, `${at}/moved`), "EACCES");
});

withFolder("only a folder can be granted", (_, at) => {
  assertThrows(() => hostFolder(`${at}/file`), Error, "is no folder");
  assertThrows(() => hostFolder(`${at}/absent`), Error, "does not exist");
});

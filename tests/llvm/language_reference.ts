/** The names that the Language Reference has sections for. @module */

/** From Debian's `llvm-22-doc`. */
const PATH = "/usr/share/doc/llvm-22-doc/html/_sources/LangRef.rst.txt";

/** A heading stands for several intrinsics where it has `2/3/4` or ends in a family's name. */
function expand(name: string): string[] {
  if (name === "experimental.vector.histogram") {
    return ["add", "uadd.sat", "umax", "umin"].map((operation) => `${name}.${operation}`);
  }
  const [, stem, factors] = /^(\D+)(\d(?:\/\d)+)$/.exec(name) ?? [];
  return factors?.split("/").map((factor) => stem + factor) ?? [name];
}

/** Opcodes, and the base names of intrinsics. */
export function referenceNames(): { instructions: string[]; intrinsics: string[] } {
  const headings = [...Deno.readTextFileSync(PATH).matchAll(/^(.+)\n\^{4,}$/gm)]
    .map(([, heading]) => heading);
  const named = (kind: RegExp, name: RegExp) =>
    headings.filter((heading) => kind.test(heading))
      .flatMap((heading) => [...heading.matchAll(name)].map(([, text]) => text));
  return {
    instructions: named(/Instruction$/, /``(\w+)/g),
    intrinsics: named(/Intrinsics?$/, /llvm\.([\w./]*\w)/g).flatMap(expand),
  };
}

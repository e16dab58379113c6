/** Whether two paths name one regular file, which writing to either would destroy. */
export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [Deno.statSync(a), Deno.statSync(b)];
    if (!first.isFile) return false;
    if (first.ino) return first.dev === second.dev && first.ino === second.ino;
    return Deno.realPathSync(a) === Deno.realPathSync(b);
  } catch {
    return false;
  }
}

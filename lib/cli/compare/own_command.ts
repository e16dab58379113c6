/** The words that start this llubi again: as a binary, as the bundle or from its source. */
export function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const run = [Deno.execPath(), "run", "-q", "-RWE", "--allow-run", "--no-prompt", "--no-lock"];
  if (import.meta.url === Deno.mainModule) {
    return [...run, "--no-config", "--no-npm", "--no-remote", "--ext=js", Deno.mainModule];
  }
  // Where JSR is out of reach, adapters stand in for it, and their import map lies beside them.
  const adapter = import.meta.resolve("@std/cli/parse-args");
  const map = adapter.startsWith("file:")
    ? [`--import-map=${new URL("import_map.json", adapter)}`]
    : [];
  return [...run, ...map, Deno.mainModule];
}

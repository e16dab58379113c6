/** Loaded before `cli.ts` by `deno task llubi`: a task starts in the checkout, not where typed. */
const folder = Deno.env.get("INIT_CWD");
if (folder !== undefined) {
  Deno.chdir(folder);
  Deno.env.set("PWD", folder);
}

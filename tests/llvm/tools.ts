/** Runs clang, opt and the like, and the llubi bundle, for the tests. @module */
import { fileURLToPath } from "node:url";

/** The checkout, with a closing slash. */
export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

/** The command under test: the bundle that `deno task test:llvm` builds, or `$LLUBI`. */
export const LLUBI: string = Deno.env.get("LLUBI") ?? `${ROOT}dist/llubi.js`;

/** How to start a tool. */
export interface ToolOptions {
  /** Its standard input; none by default. */
  input?: string | Uint8Array;
  cwd?: string;
  /** Added to our own environment. */
  env?: Record<string, string>;
}

/** How a tool ended, and what it wrote. */
export interface ToolResult {
  code: number;
  stdout: string;
  stderr: string;
  /** Standard output before decoding, for bitcode. */
  bytes: Uint8Array;
}

function start(command: string, args: readonly string[], options: ToolOptions): Deno.ChildProcess {
  try {
    return new Deno.Command(command, {
      args: [...args],
      cwd: options.cwd,
      env: options.env,
      stdin: options.input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotFound)) throw cause;
    const cure = command === LLUBI ? "run `deno task bundle`" : ".ci/run names the packages";
    throw new Error(`${command} is missing: ${cure}`, { cause });
  }
}

async function feed(child: Deno.ChildProcess, input: string | Uint8Array): Promise<void> {
  const writer = child.stdin.getWriter();
  try {
    await writer.write(typeof input === "string" ? new TextEncoder().encode(input) : input);
    await writer.close();
  } catch (error) {
    // A tool may end before it has read everything; its status tells why.
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

/** Runs a tool to its end, whatever its status. A tool that is not installed is an error. */
export async function tryTool(
  command: string,
  args: readonly string[] = [],
  options: ToolOptions = {},
): Promise<ToolResult> {
  const child = start(command, args, options);
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    options.input === undefined ? undefined : feed(child, options.input),
  ]);
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr), bytes: stdout };
}

/** Runs a tool that must succeed, and returns its standard output as bytes. */
export async function toolBytes(
  command: string,
  args: readonly string[] = [],
  options: ToolOptions = {},
): Promise<Uint8Array> {
  const { code, stderr, bytes } = await tryTool(command, args, options);
  if (code === 0) return bytes;
  throw new Error(`${[command, ...args].join(" ")} ended with status ${code}\n${stderr}`);
}

/** Runs a tool that must succeed, and returns its standard output. */
export async function tool(
  command: string,
  args: readonly string[] = [],
  options: ToolOptions = {},
): Promise<string> {
  return new TextDecoder().decode(await toolBytes(command, args, options));
}

/** Runs llubi as a process, whatever its status. */
export function llubi(args: readonly string[], options: ToolOptions = {}): Promise<ToolResult> {
  return tryTool(LLUBI, args, options);
}

/** Lends an empty folder to a function, and removes it afterwards. */
export async function withTempDir<T>(body: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "llubi-" });
  try {
    return await body(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** How to compile a source text. */
export interface CompileOptions {
  /** `clang-22` by default. */
  clang?: string;
  /** `c` by default. */
  language?: "c" | "c++";
  flags?: readonly string[];
}

/** Compiles C or C++ source text to textual IR. */
export function compileToIr(source: string, options: CompileOptions = {}): Promise<string> {
  const { clang = "clang-22", language = "c", flags = [] } = options;
  const args = ["-w", "-S", "-emit-llvm", ...flags, "-x", language, "-", "-o", "-"];
  return tool(clang, args, { input: source });
}

/** Compiles C or C++ source text to a native program at the given path. */
export async function compileNative(
  source: string,
  path: string,
  options: CompileOptions = {},
): Promise<void> {
  const { clang = "clang-22", language = "c", flags = [] } = options;
  const libraries = language === "c++" ? ["-lstdc++", "-lm"] : ["-lm"];
  const args = ["-w", ...flags, "-x", language, "-", "-o", path, ...libraries];
  await tool(clang, args, { input: source });
}

/** Compiles C or C++ source text and runs it natively, for the result that llubi must match. */
export function runNative(
  source: string,
  options: CompileOptions = {},
  args: readonly string[] = [],
): Promise<ToolResult> {
  return withTempDir(async (folder) => {
    await compileNative(source, `${folder}/program`, options);
    return tryTool(`${folder}/program`, args);
  });
}

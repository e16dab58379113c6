/**
 * Rewrites Deno's unminified bundle so that it starts sooner. There, each module is a section with
 * its functions, a `var` for its other bindings, and an `init_` function that evaluates it once.
 *
 * @module
 */

/** What these import is evaluated only when one of its functions is first called. */
const DEFERRING = [
  "lib/cli/run.ts",
  "lib/interpreter/intrinsics/table.ts",
  "lib/jit/wasm_tier.ts",
  "lib/libc/cxx/table.ts",
  "lib/libc/libc.ts",
  "lib/libc/table.ts",
  "lib/read/read_module.ts",
];

const INIT_CALL = /^ *(init_\w+)\(\);\n/gm;
const INIT_DEFINITION = /^var (init_\w+) = __esm\(\{\n {2}".*"\(\) \{\n([^]*)^ {2}\}\n\}\);$/m;
const ONCE = "var __once = (init) => () => { const run = init; init = undefined; run?.(); };\n";
/** Stands for parentheses, which the minifier would drop. */
const EAGER = "__compileAtOnce";

interface Section {
  readonly path: string;
  /** Undefined for a module that is evaluated in place. */
  readonly init: string | undefined;
  text: string;
}

function words(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, word]) => word);
}

/** Keeps only the imports whose variables a section names; a function evaluates its own module. */
function defer(importer: Section, sections: readonly Section[]): void {
  const named = new Set(words(importer.text, /(?<![\w$]|[^.]\.)([\w$]+)/g));
  let needed = "";
  for (const section of sections) {
    const { init } = section;
    if (section === importer || init === undefined) continue;
    const variables = words(section.text, /^var ([\w$, ]+);$/gm).flatMap((list) =>
      list.split(", ")
    );
    if (variables.some((name) => named.has(name))) needed += `${init}();\n`;
    else {
      section.text = section.text.replace(
        /^((?:async )?function\*?) ([\w$]+)\((?!\.\.\.args\))/gm,
        (head, keyword, name) =>
          named.has(name)
            ? `function ${name}(...args) { ${init}(); return ${name}$now(...args); }\n${keyword} ${name}$now(`
            : head,
      );
    }
  }
  importer.text = importer.text.replace(INIT_CALL, () => {
    const calls = needed;
    needed = "";
    return calls;
  });
}

/** The sections that every run evaluates. */
function alwaysEvaluated(sections: readonly Section[]): Set<Section> {
  const byInit = new Map(sections.map((section) => [section.init, section]));
  const evaluated = new Set(sections.filter(({ init }) => init === undefined));
  for (const { text } of evaluated) {
    for (const init of words(text, INIT_CALL)) evaluated.add(byInit.get(init) ?? sections[0]);
  }
  return evaluated;
}

/** The same program, minified, with less to evaluate and to compile before it runs. */
export async function quickStart(
  bundle: string,
  minify: (code: string) => Promise<string>,
): Promise<string> {
  const sections = bundle.replace(/^#!.*\n/, "").split(/^(?=\/\/ \S+\n)/m).map((text): Section => ({
    path: text.slice(3, text.indexOf("\n")),
    init: INIT_DEFINITION.exec(text)?.[1],
    text,
  }));
  for (const path of DEFERRING) {
    const importer = sections.find((section) => section.path === path);
    if (importer === undefined) throw new Error(`the bundle has no section for ${path}`);
    defer(importer, sections);
  }
  const evaluated = alwaysEvaluated(sections);
  const rewritten = sections.map((section) => {
    const body = "function () {\n$2}";
    const marked = evaluated.has(section) ? `${EAGER}(${body})` : body;
    return section.text.replace(INIT_DEFINITION, `var $1 = __once(${marked});`);
  });
  // V8 compiles a function in parentheses at once, and only what it compiles at once is cached.
  return (await minify(ONCE + rewritten.join(""))).replaceAll(`${EAGER}(function`, "(function");
}

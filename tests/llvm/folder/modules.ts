/** The modules that put cases to the folder, to native code and to us. @module */
import type { Form } from "./forms.ts";
import type { Shape } from "./operands.ts";

/** A form with operands for it: by case, the constant of each operand. */
export interface Trial {
  form: Form;
  cases: string[][];
}

/** The type of each lane of a form's results, in order. */
export function resultLanes({ results }: Form): Shape[] {
  return results.flatMap((shape) => Array(shape.count || 1).fill(shape));
}

/** The integer type in which results are passed on. */
export function cellBits({ results }: Form): number {
  return results.some(({ bits }) => bits > 64) ? 256 : 64;
}

/** Lines that hand each lane of a value, as a wide integer, to `use`. */
function eachLane(
  value: string,
  shapes: Shape[],
  wide: number,
  use: (name: string, at: number) => string,
) {
  const lines: string[] = [];
  let at = 0;
  shapes.forEach((shape, field) => {
    let part = value;
    if (shapes.length > 1) {
      lines.push(
        `${part += `f${field}`} = extractvalue { ${shapes.join(", ")} } ${value}, ${field}`,
      );
    }
    for (let lane = 0; lane < (shape.count || 1); lane++) {
      let name = part;
      const step = (suffix: string, text: string) => lines.push(`${name += suffix} = ${text}`);
      if (shape.count > 0) step(`l${lane}`, `extractelement ${shape} ${name}, i32 ${lane}`);
      if (shape.format) step("b", `bitcast ${shape.lane} ${name} to i${shape.bits}`);
      if (shape.bits < wide) step("z", `zext i${shape.bits} ${name} to i${wide}`);
      lines.push(use(name, at++));
    }
  });
  return lines;
}

/** Straight-line code over constants. Each lane goes to `@result`, then to `@broken`. */
export function folderModule(trials: Trial[]): string {
  const functions = trials.map(({ form, cases }, index) => {
    const wide = cellBits(form);
    const lines = [
      `%r = ${form.text}`,
      ...eachLane("%r", form.results, wide, (name) => `call void @result${wide}(i${wide} ${name})`),
      ...form.breaksFlags ?? [],
      ...form.breaksFlags === undefined
        ? []
        : eachLane("%p", [form.results[0].of("i1")], 1, (name) => `call void @broken(i1 ${name})`),
    ].join("\n");
    const body = cases.map((operands, at) =>
      lines.replace(/%(\w+)/g, (_, name) => operands["abc".indexOf(name)] ?? `%${name}.${at}`)
    );
    const strict = form.rounding === undefined ? "" : "strictfp";
    return `define void @f${index}() ${strict} {\n${body.join("\n")}\nret void\n}\n`;
  });
  return `declare void @result64(i64)\ndeclare void @result256(i256)\ndeclare void @broken(i1)
${functions.join("")}`;
}

function loop({ form, cases }: Trial, index: number): string {
  const wide = cellBits(form);
  const row = `[${resultLanes(form).length} x i${wide}]`;
  const tables = form.operands.map((shape, at) =>
    `@in${index}.${at} = global [${cases.length} x ${shape}] ` +
    `[${cases.map((operands) => `${shape} ${operands[at]}`).join(", ")}]`
  );
  const loads = form.operands.map((shape, at) =>
    `%in${at} = getelementptr ${shape}, ptr @in${index}.${at}, i64 %i
    %${"abc"[at]} = load ${shape}, ptr %in${at}`
  );
  const stores = eachLane(
    "%r",
    form.results,
    wide,
    (name, at) =>
      `%out${at} = getelementptr ${row}, ptr @out${index}, i64 %i, i64 ${at}
    store i${wide} ${name}, ptr %out${at}`,
  );
  const round = (mode?: number) =>
    form.rounding === undefined ? "" : `call void @llvm.set.rounding(i32 ${mode}) strictfp`;
  return `${tables.join("\n")}
  @out${index} = global [${cases.length} x ${row}] zeroinitializer
  define void @run${index}() ${form.rounding === undefined ? "" : "strictfp"} {
  entry:
    ${round(form.rounding)}
    br label %loop
  loop:
    %i = phi i64 [ 0, %entry ], [ %next, %loop ]
    ${loads.join("\n")}
    %r = ${form.text}
    ${stores.join("\n")}
    %next = add i64 %i, 1
    %more = icmp ult i64 %next, ${cases.length}
    br i1 %more, label %loop, label %done
  done:
    ${round(1)}
    ret void
  }\n`;
}

/** The number of bytes in a trial's `@out`. */
export function outputSize({ form, cases }: Trial): number {
  return cases.length * resultLanes(form).length * cellBits(form) / 8;
}

/** For each trial, `@runN` fills `@outN` from tables of operands. `@main` writes them all out. */
export function loopModule(trials: Trial[]): string {
  const calls = trials.map((trial, index) =>
    `call void @run${index}()\ncall i64 @write(i32 1, ptr @out${index}, i64 ${outputSize(trial)})`
  );
  return `${trials.map(loop).join("")}
  declare i64 @write(i32, ptr, i64)
  define i32 @main() {\n${calls.join("\n")}\nret i32 0\n}\n`;
}

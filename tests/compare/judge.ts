import { checkRefinement, readModule } from "../../mod.ts";
import { conforms } from "./conforms.ts";

const PRELUDE = String.raw`
  @format = private constant [4 x i8] c"%d\0A\00"
  declare i32 @printf(ptr, ...)
  declare void @exit(i32)
  declare void @abort()
  declare ptr @malloc(i64)
  declare i64 @write(i32, ptr, i64)
  declare i32 @rand()
`;

/** A module in which `print VALUE` prints an i32. */
export function program(text) {
  const expanded = text.replace(
    /\bprint (\S+)/g,
    "call i32 (ptr, ...) @printf(ptr @format, i32 $1)",
  );
  return PRELUDE + expanded;
}

/** The text of a `main` that returns 0 after a body. */
export const main = (body) => `define i32 @main() { ${body}  ret i32 0 }`;

/** Whether the second text refines the first. */
export function judge(before, after, options) {
  const [a, b] = [before, after].map((text) => readModule(program(text)));
  return conforms("refine", checkRefinement(a, b, options));
}

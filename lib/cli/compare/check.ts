import type { OptionValues } from "../option.ts";
import { answering, writeJson, writeLines } from "./answer.ts";
import { findingLines, STATUS } from "./finding.ts";
import { Optimizer } from "./optimizer.ts";
import type { CHECK_OPTIONS } from "./options.ts";
import { cleanliness, loadSubject, tryOptimizer } from "./subject.ts";

/** `llubi check`. */
export function check(
  options: OptionValues<typeof CHECK_OPTIONS>,
  [path]: readonly string[],
): Promise<number> {
  const { json, quiet } = options;
  return answering(json, async () => {
    const optimizer = new Optimizer(options);
    const subject = await loadSubject(path, options, cleanliness(options));
    const finding = await tryOptimizer(optimizer, subject, !quiet);
    if (json) writeJson(finding);
    else if (!quiet) writeLines(findingLines(finding));
    return STATUS[finding.verdict];
  });
}

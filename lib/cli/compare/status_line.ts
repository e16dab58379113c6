import { printable } from "../../trace/printable.ts";
import { stderr } from "../output.ts";

/** A line on a terminal that each update replaces. Where standard error is none, it is silent. */
export class StatusLine {
  readonly isShown: boolean = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";

  show(text: string): void {
    if (!this.isShown) return;
    const width = (Deno.consoleSize().columns || 80) - 1;
    stderr.write(`\r${printable(text).slice(0, width)}\x1b[K`);
    stderr.flush();
  }

  clear(): void {
    this.show("");
  }
}

import type { Context } from "../interpreter/context.ts";
import type {
  BranchEvent,
  EventHandler,
  FramePopEvent,
  FramePushEvent,
  InstructionEvent,
} from "../interpreter/events.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import type { IrFunction } from "../ir/module.ts";
import { Printer } from "../ir/print/printer.ts";
import type { Site } from "../value/site.ts";
import { Poison, type Value } from "../value/value.ts";
import { formatValue } from "./format_value.ts";
import { functionName } from "./names.ts";
import { printable } from "./printable.ts";

/** LLVM's llubi shows the poisoned result of a scalar `with.overflow` intrinsic as one poison. */
function wholePoison({ instruction }: Site, value: Value): Poison | undefined {
  if (instruction.opcode !== "call" || instruction.callee.kind !== "function") return undefined;
  if (!Array.isArray(value) || !(value[0] instanceof Poison)) return undefined;
  return /^llvm\.\w+\.with\.overflow/.test(instruction.callee.name) ? value[0] : undefined;
}

/** Writes each call and each instruction with its value, in the layout of LLVM's llubi. */
export class VerboseHandler implements EventHandler {
  readonly #context: Context;
  readonly #write: (line: string) => void;
  /** Unlike the context's, it prints attachments and attribute groups. */
  readonly #printer: Printer;
  readonly #texts = new Map<Site, string>();

  /** `write` gets each line, with its line feed. */
  constructor(context: Context, write: (line: string) => void) {
    this.#context = context;
    this.#write = write;
    this.#printer = new Printer(context.module);
  }

  #text(site: Site): string {
    let text = this.#texts.get(site);
    if (text === undefined) {
      this.#texts.set(
        site,
        text = `  ${this.#printer.instruction(site.function, site.instruction)}`,
      );
    }
    return text;
  }

  #name(definition: IrFunction): string {
    return printable(functionName(this.#printer, definition));
  }

  onFramePush({ function: entered, args, types }: FramePushEvent): void {
    this.#write(`Entering function: ${this.#name(entered)}\n`);
    const parameters = entered.body?.arguments ?? [];
    args.forEach((value, at) => {
      const name = at < parameters.length
        ? this.#printer.operand(entered, parameters[at])
        : `vaarg[${at - parameters.length}]`;
      this.#write(`  ${name} = ${formatValue(this.#context, types[at], value)}\n`);
    });
  }

  onFramePop({ function: left }: FramePopEvent): void {
    this.#write(`Exiting function: ${this.#name(left)}\n`);
  }

  onInstruction({ site, value }: InstructionEvent): void {
    const { type } = site.instruction;
    const shown = value === undefined ? undefined : wholePoison(site, value) ?? value;
    const result = shown === undefined ? "" : ` => ${formatValue(this.#context, type, shown)}`;
    this.#write(`${this.#text(site)}${result}\n`);
  }

  onBranch({ site, to }: BranchEvent): void {
    this.#write(`${this.#text(site)} jump to ${this.#printer.blockName(site.function, to)}\n`);
  }

  /** Says so if the program ended itself. */
  end(outcome: Outcome): void {
    if (outcome.reason === "exited") this.#write(`Program exited with code ${outcome.code}\n`);
    if (outcome.reason === "aborted") this.#write(`${printable(outcome.message)}\n`);
  }
}
